/** Words a change in what clients rely on, and in the paths of static files and of a gateway. */
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import { reachesBoot } from '../edits/index.ts';
import { beanOf, type ResponseChange } from '../effects/clients.ts';
import { clauses, oneOrMany, type Wording, type Words } from './phrases.ts';

const SAMPLED = say`Only a few routes are asked this, so others may have changed too.`;

export const responseWords: Wording<'response-changed'> = ({ subjects, lead }, comparison) => {
  const { about, before, after } = lead;
  const sampled = (one: string, many: string): Words => ({ ...clauses(subjects, one, many), cascade: [SAMPLED] });
  switch (about) {
    case 'trailing-slash':
      return {
        ...sampled('no longer works with its trailing slash', 'no longer work with their trailing slash'),
        why: reachesBoot(3, comparison.edits)
          ? say`Since Spring Boot 3, a path with a trailing slash no longer matches the mapping without one.`
          : undefined,
        fix: say`If clients send it, map both paths, as in ${bothPaths(subjects[0] ?? '', comparison)}, and name both in any security rule.`,
      };
    case 'origin': {
      const now = after === 'refused' ? 'no longer' : 'now';
      const how =
        after === 'allowed with credentials'
          ? ", with the user's cookies"
          : before === 'refused' || after === 'refused'
            ? ''
            : " only without the user's cookies";
      const predicate = `can ${now} be read by a page of any other origin${how}`;
      const fix = say`If that is not meant, restore the allowed origins in ${'@CrossOrigin'}, ${'addCorsMappings'} or the ${'CorsConfiguration'}.`;
      return { ...sampled(predicate, predicate), fix };
    }
    case 'headers': {
      const names = before.split(' ').map((name) => name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()));
      const headline = say`responses no longer carry ${listOf(names)}`;
      const fix = say`If that is not meant, restore ${oneOrMany(names, 'it', 'them')} under ${'headers(…)'} in the filter chain, or in the filter that set ${oneOrMany(names, 'it', 'them')}.`;
      return {
        title: say`The responses of ${listOf(subjects)} no longer carry ${listOf(names)}.`,
        headline,
        cascade: [SAMPLED],
        fix,
      };
    }
    case 'content-type':
      return {
        title: say`A controller's object is now written as ${after}, not ${before}, for a client that accepts any type.`,
        headline: say`responses are now ${after} by default`,
        fix: say`To keep it, set ${before} as the default: ${comparison.head.http?.type === 'reactive' ? 'configureContentTypeResolver' : 'configureContentNegotiation'} does that.`,
      };
    case 'file': {
      const fix = say`Serve the folder at its old path again, in ${'addResourceHandlers'}. ${'@EnableWebMvc'} turns off the folders that Boot serves.`;
      const said = clauses(
        subjects,
        'is no longer served, though the file is still there',
        'are no longer served, though the files are still there',
      );
      return {
        ...said,
        cascade: [...(said.cascade ?? []), say`One file stands for each folder.`],
        fix,
        ...(after && { why: say`${subjects[0] ?? ''} is now at ${after}.` }),
      };
    }
    default:
      return handlerWords(subjects, lead, comparison);
  }
};

function bothPaths(label: string, { dialect, head }: Comparison): string {
  const path = label.replace(/^[A-Z]+ /, '');
  const { handler } = head.http?.routes?.find((route) => route.path === path.slice(0, -1)) ?? {};
  const syntax = dialect.syntaxOf(handler?.replace(/#.*/, ''));
  return syntax.arguments([path.slice(0, -1), path].map(syntax.string).join(', '));
}

function handlerWords(routes: string[], { about, before, after }: ResponseChange, { head }: Comparison): Words {
  const name = (handler: string): Text =>
    handler ? say`${simpleName(handler)}` : words("Spring's default error response");
  const what = about === 'bad-body' ? say`unreadable body for ${listOf(routes)}` : words('unknown path');
  const said = {
    title: say`An ${what} is now answered by ${name(after)}, not ${name(before)}.`,
    headline: say`${name(after)} now answers an ${words(about === 'bad-body' ? 'unreadable body' : 'unknown path')}`,
  };
  const outranked = beanOf(before, head);
  if (outranked && after && isOwnBean(outranked)) {
    return {
      ...said,
      fix: say`To keep yours, put ${'@Order(Ordered.HIGHEST_PRECEDENCE)'} on ${simpleName(outranked.class)}.`,
    };
  }
  return about === 'unknown-path' && !before
    ? {
        ...said,
        fix: say`If that does not answer 404, add an ${'@ExceptionHandler'} for ${'NoResourceFoundException'} that does.`,
      }
    : { ...said, fix: say`Check that clients still get the status and body that they expect.` };
}

export const gatewayWords: Wording<'gateway-route-lost'> = ({ subjects, changes, blame }) => {
  const moves = changes.flatMap(({ routeId, newPaths }) =>
    routeId
      ? [
          newPaths.length > 0
            ? say`The route ${routeId} now takes ${listOf(newPaths)}.`
            : say`It was a path of the route ${routeId}.`,
        ]
      : [],
  );
  return {
    ...clauses(subjects, 'is no longer a path of the gateway', 'are no longer paths of the gateway'),
    why: blame.setting || changes.length > 1 ? undefined : moves[0],
    fix: say`If clients still call ${oneOrMany(subjects, 'it', 'them')}, keep ${oneOrMany(subjects, 'it', 'them')} in a route's ${'Path'} predicate.`,
  };
};

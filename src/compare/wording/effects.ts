/** Words what the service now does: its routes, endpoints, filters, JSON mapper, web stack and jobs. */

import { bootAtLeast } from '../../model/boot-version.ts';
import type { IdleJob, JobKind, JsonMapper } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { counted, listOf, say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { dependencyOf } from '../edits/dependencies.ts';
import { declaredFor } from '../edits/index.ts';
import { nameOf } from '../effects/filters.ts';
import { STACK_JARS } from '../effects/web-stack.ts';
import { describeCause } from './bean-cause.ts';
import { dependencyEvidence, describeDependency, entryBehind, jarEvent } from './dependencies.ts';
import {
  clauses,
  listed,
  MOST_FOLDED_NAMES,
  oneOrMany,
  type Reason,
  SHOWN_NAMES,
  type Wording,
  withOthers,
} from './phrases.ts';

const EXPOSURE = 'management.endpoints.web.exposure';
const TYPE_KEY = 'spring.main.web-application-type';

const STOPPED: Record<JobKind, [one: string, many: string]> = {
  runner: ['no longer runs', 'no longer run'],
  lifecycle: ['is no longer started', 'are no longer started'],
  scheduled: ['is no longer scheduled, so it never runs', 'are no longer scheduled, so they never run'],
  listener: ['no longer listens for messages', 'no longer listen for messages'],
};

const IDLE: Record<IdleJob['state'], { why: Text; fix: Text }> = {
  paused: {
    why: say`Its Quartz trigger is paused.`,
    fix: say`Look for a call of ${'pauseJob'}, ${'pauseTrigger'} or ${'pauseAll'}.`,
  },
  'no-trigger': { why: say`Quartz has no repeating trigger for it.`, fix: say`Give it one, or delete the job.` },
  standby: {
    why: say`The Quartz scheduler is not started.`,
    fix: say`Check ${'spring.quartz.auto-startup'}, and any call of ${'standby'}.`,
  },
  'no-scheduler': {
    why: say`No running Quartz scheduler has it.`,
    fix: say`Check that there is a scheduler, and that it is given the job.`,
  },
};

export const routesWords: Wording<'routes'> = ({ subject, subjects: names }) => {
  if (subject === 'moved')
    return { ...withOthers(say`Actuator endpoints moved: ${listOf(names)}.`, names), prominent: true };
  const what =
    subject === 'endpoints'
      ? words('Actuator endpoints removed')
      : say`${counted(names.length, 'route')} ${words(subject)}`;
  return withOthers(say`${what}: ${listed(names)}.`, names);
};

export const publishedWords: Wording<'routes-published'> = ({ subjects, lead, blame }, { edits }) => {
  const { name = '', added = true } = blame.bean?.cause ?? {};
  const source = declaredFor(name, added, edits) ?? name;
  const isDataRest = lead.route.handler?.startsWith('org.springframework.data.rest.');
  const what = isDataRest ? words('your repositories over HTTP') : counted(subjects.length, 'route');
  const headline = say`${source} publishes ${what}, open to anyone`;
  return {
    ...withOthers(say`${headline}: ${listed(subjects)}.`, subjects),
    headline,
    why: blame.bean && say`${describeCause(blame.bean.cause, edits)}, and some of these routes take writes.`,
    fix: say`If that is not meant, guard these paths with Spring Security, or undo that change.`,
  };
};

export const jobsWords: Wording<'jobs'> = ({ subject, subjects }) =>
  withOthers(say`Work that starts by itself was ${words(subject)}: ${listed(subjects)}.`, subjects);

export const lostRouteWords: Wording<'route-lost'> = (
  { subjects, blame: { how, at, dependency } },
  { edits, dialect },
) => {
  const said = clauses(subjects, 'is gone', 'are gone');
  if (how === 'exposure') {
    // Boot 3.4 replaced `enabled` with `access`.
    const key = bootAtLeast(edits.head.bootVersion, 3, 4)
      ? dialect.setting('management.endpoint.<id>.access', 'unrestricted')
      : dialect.setting('management.endpoint.<id>.enabled', 'true');
    const why = dependency
      ? say`The upgrade changed which endpoints are exposed: ${describeDependency(dependency)}.`
      : say`The settings under ${'management.*'} now leave the endpoint out.`;
    return {
      ...said,
      why,
      fix: say`List the endpoint in ${`${EXPOSURE}.include`}, and set ${key} if it is switched off.`,
    };
  }
  if (how === 'no-controller') {
    const why = say`Since Spring Boot 3, a class needs ${'@Controller'} to serve requests; ${at?.class ?? ''} has only ${'@RequestMapping'}.`;
    return { ...said, why, fix: say`Add ${'@Controller'} or ${'@RestController'} to it.` };
  }
  const fix =
    at &&
    say`${at.name} still has its mappings. Check that it is a ${'@Controller'}, and that no interface proxy hides them.`;
  return { ...said, fix };
};

export const exposureWords: Wording<'endpoint-exposed'> = (
  { subjects, changes, blame: { bean, setting } },
  { edits },
) => {
  const toWhom = changes.every(({ route }) => route.access === 'open') ? ' to anyone' : '';
  const why = bean
    ? say`${describeCause(bean.cause, edits)}.`
    : say`The settings under ${'management.*'} now expose the endpoint.`;
  return {
    ...clauses(subjects, `is now exposed${toWhom}`, `are now exposed${toWhom}`),
    why: setting ? undefined : why,
    fix: say`If that is not meant, list the endpoint in ${`${EXPOSURE}.exclude`}.`,
  };
};

export const filterWords: Wording<'filter-changed'> = ({ subject, subjects, lead: { passed }, blame: { how, at } }) => {
  if (passed) {
    const headline = say`${subject} now runs before ${nameOf(passed)}`;
    const why = say`The order value of one of them changed, or they have the same one and are now found in another sequence.`;
    const fix = say`To keep the order, give each its place with ${'@Order'} or in a ${'FilterRegistrationBean'}.`;
    return { title: say`The filter ${headline}.`, headline, why, fix };
  }
  const said = clauses(subjects, 'no longer filters requests', 'no longer filter requests');
  if (at && how === 'javax') {
    const why = say`It is a ${'javax.servlet.Filter'}, and since Spring Boot 3 only a ${'jakarta.servlet.Filter'} is registered.`;
    return { ...said, why, fix: say`Move ${at.origin.jar ?? at.class} to ${'jakarta.servlet'}.` };
  }
  return {
    ...said,
    fix: at && say`${at.name} is still a bean. Look for a ${'FilterRegistrationBean'} that is disabled.`,
  };
};

export const stoppedJobWords: Wording<'job-stopped'> = ({
  subjects,
  lead: { job, idle },
  blame: { how, at, bean, setting, edit },
}) => {
  const said = clauses(subjects, ...STOPPED[job.kind]);
  if (at && how === 'lazy') {
    const why = say`${at.name} is still defined, but it is lazy now and nothing asks for it during startup.`;
    return { ...said, why, fix: say`Mark it ${'@Lazy(false)'}.` };
  }
  if (idle && !bean && !setting) return { ...said, ...IDLE[idle.state], ...(edit && { why: undefined }) };
  const hint =
    job.kind === 'scheduled'
      ? say`The bean still has ${'@Scheduled'}. Check whether its cron expression is now ${'-'}, which switches it off.`
      : say`The bean is still there. Check its ${'autoStartup'}, and any ${'auto-startup'} property.`;
  return { ...said, fix: at && hint };
};

export const mapperWords: Wording<'json-mapper'> = (
  { lead: { before, after }, blame: { at, bean, edit, jar } },
  { edits },
) => {
  const readsAlike = simpleName(before.class) === simpleName(after.class);
  const name = (mapper: JsonMapper, article: string): Text =>
    mapper.bean
      ? say`${mapper.bean}`
      : say`${words(article)} separate ${readsAlike && before.class !== after.class ? mapper.class : simpleName(mapper.class)}`;
  const predicate = say`now serves JSON in place of ${name(before, 'a')}`;
  const hint = say`Look for code that adds a message converter or codec, and give it the mapper that you want.`;
  const why =
    jar && !edit
      ? say`The converter is no bean, so code registers it. Most likely it came when ${jarEvent(jar, true, edits)}.`
      : undefined;
  return {
    title: say`${name(after, 'A')} ${predicate}.`,
    headline:
      readsAlike && !before.bean && !after.bean
        ? say`another library now writes the JSON`
        : say`${name(after, 'a')} ${predicate}`,
    ...(at ? ignoredByBoot4(at) : { why, fix: bean ? undefined : hint }),
  };
};

function ignoredByBoot4(mapper: Bean): Reason {
  const source = simpleName(sourceOf(mapper.origin));
  const isJackson3 = [mapper.class, ...mapper.types].some((type) => type.startsWith('tools.jackson.'));
  const why = isJackson3
    ? say`Since Spring Boot 4, only a bean that is declared as a ${'JsonMapper'} takes the place of Boot's, so what ${source} sets up no longer reaches responses.`
    : say`Spring Boot 4 writes JSON with Jackson 3, and ${source} sets up a mapper of Jackson 2.`;
  const fix = isOwnBean(mapper)
    ? say`Change the return type of ${source} to ${'tools.jackson.databind.json.JsonMapper'}${words(isJackson3 ? '' : ', and build it with Jackson 3')}.`
    : say`Upgrade ${mapper.origin.jar ?? source} to a version for Boot 4, or declare a ${'JsonMapper'} bean with the same settings.`;
  return { why, fix };
}

export const stackWords: Wording<'web-stack'> = ({ subject, lead, blame: { how, setting } }, comparison) => {
  const { base, head, edits, dialect } = comparison;
  const { from, to, routes, filters } = lead;
  const { server = '' } = head.http ?? {};
  const on = server ? say`, on ${server}` : [];
  if (subject === 'server') return { title: say`The web server is now ${server}, not ${base.http?.server ?? ''}.` };
  if (from === 'none')
    return { title: say`The service now opens a port: it is a ${words(to)} application${on}.`, prominent: true };

  const others = routes.slice(SHOWN_NAMES);
  const said = {
    title: [
      to === 'none'
        ? say`The service no longer starts a web server.`
        : say`The service was ${words(from)} and is now a ${words(to)} application${on}.`,
      routes.length > 0 ? say` ${listed(routes)} ${oneOrMany(routes, 'is', 'are')} gone.` : [],
      filters.length > 0 ? say` Requests no longer pass ${listOf(filters)}.` : [],
    ].flat(),
    headline: to === 'none' ? say`it no longer opens a port` : say`it went from ${words(from)} to ${words(to)}`,
    cascade: others.length > 0 ? [say`Also gone: ${listOf(others, MOST_FOLDED_NAMES)}.`] : undefined,
  };
  const [pin, keep] = [dialect.setting(TYPE_KEY, from), say`To keep it a ${words(from)} application`];
  if (!how) {
    const why = say`The cause is not known: neither stack's jar came or went. ${TYPE_KEY} or the main class may choose the type.`;
    return setting ? said : { ...said, why, fix: say`${keep}, set ${pin}.` };
  }
  const came = how === 'jar-came';
  const jar = STACK_JARS[came ? to : from];
  const entry = entryBehind(jar, came, comparison);
  return {
    ...said,
    why: say`${jarEvent(jar, came, edits)}${came ? say`, and Boot chooses Spring MVC when both stacks are there` : []}.`,
    fix: came
      ? say`Remove ${entry}. If you need it, set ${pin}, and exclude any server that it brings.`
      : say`${keep}, put ${entry}.`,
    evidence: { jars: [jar], dependency: dependencyEvidence(dependencyOf(jar, edits.dependencies), edits) },
  };
};

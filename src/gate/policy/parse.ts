import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { BootgateError, messageOf } from '../../model/errors.ts';
import type { Policy } from '../../model/policy.ts';
import { WORKFLOW_ONLY } from '../launch/schema.ts';
import { policyFileSchema, policyJsonSchema, policyOf } from './schema.ts';
import { nearest } from './spelling.ts';

type Shape = z.core.JSONSchema.JSONSchema;
type Path = readonly PropertyKey[];

interface Problem {
  offset: number;
  message: string;
}

const SHOWN_PROBLEMS = 10;
const SWITCH: Record<string, boolean> = { true: true, yes: true, on: true, false: false, no: false, off: false };
const EXPECTED: Record<string, string> = {
  array: 'a list, with "- " before each entry',
  object: 'a set of "key: value" lines',
  record: 'a set of "name: value" lines',
  string: 'a single value',
  boolean: 'true or false',
  number: 'a number',
};
const SYNTAX_HINTS: Record<string, string> = {
  DUPLICATE_KEY: 'This key appears twice. Put its entries together under the first one.',
  MULTIPLE_DOCS: 'The policy must be one YAML document. Remove this "---".',
};

/** Reads the text of a policy file. Every problem is reported with its line. */
export function parsePolicy(source: string, fileName: string): Policy {
  const lineCounter = new LineCounter();
  // In the failsafe schema every value is text, so a reason such as 1.10 or "no" stays as it was typed.
  const document = parseDocument(source, { lineCounter, prettyErrors: false, schema: 'failsafe', merge: true });
  const refuse = (problems: Problem[]): BootgateError => {
    const lines = problems
      .sort((a, b) => a.offset - b.offset)
      .slice(0, SHOWN_PROBLEMS)
      .map(({ offset, message }) => `${fileName}, line ${lineCounter.linePos(offset).line}: ${message}`);
    return new BootgateError(lines.join('\n'));
  };

  const [error] = document.errors;
  if (error) throw refuse([{ offset: error.pos[0], message: SYNTAX_HINTS[error.code] ?? `${error.message}.` }]);
  const tag = document.warnings.find(
    ({ code, pos }) => code === 'TAG_RESOLVE_FAILED' && !source.startsWith('!!', pos[0]),
  );
  if (tag) throw refuse([{ offset: tag.pos[0], message: 'Put a value that starts with ! in quotes.' }]);
  let data: unknown;
  try {
    data = document.toJS();
  } catch (cause) {
    const message = `${messageOf(cause)}. Put a value that starts with * in quotes.`;
    throw refuse([{ offset: Math.max(0, source.search(/(?<=(?:^\s*-|:|\[|,)\s*)\*/m)), message }]);
  }

  const shape = policyJsonSchema();
  const parsed = policyFileSchema.safeParse(typed(data, shape) ?? {}, { reportInput: true });
  if (!parsed.success) throw refuse(parsed.error.issues.flatMap((issue) => problemsOf(issue, document, shape)));
  return policyOf(parsed.data);
}

/**
 * Turns text into the switch, number or level that its place calls for. An empty section counts as left out. Under
 * `launch`, as in the Action's inputs, one value stands for a list of one.
 */
function typed(value: unknown, shape: Shape | undefined, section?: string): unknown {
  if (Array.isArray(value)) return value.map((item) => typed(item, childOf(shape, 0)));
  if (value && typeof value === 'object') {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, typed(item, childOf(shape, key), section ?? key)]),
    );
  }
  const word = String(value ?? '')
    .trim()
    .toLowerCase();
  if ((shape?.type === 'array' || shape?.type === 'object') && ['', '~', 'null'].includes(word)) return undefined;
  if (shape?.type === 'array' && section === 'launch') return [value];
  if (shape?.type === 'boolean' && Object.hasOwn(SWITCH, word)) return SWITCH[word];
  if (shape?.type === 'number' && /^\d+(\.\d+)?\s*[x×]?$/.test(word)) return Number.parseFloat(word);
  return shape?.enum?.includes(word) ? word : value;
}

function childOf(shape: Shape | undefined, key: PropertyKey): Shape | undefined {
  const child =
    typeof key === 'number' ? shape?.items : (shape?.properties?.[String(key)] ?? shape?.additionalProperties);
  return typeof child === 'object' && !Array.isArray(child) ? child : undefined;
}

function problemsOf(issue: z.core.$ZodIssue, document: Document, root: Shape): Problem[] {
  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys(issue.path.reduce<Shape | undefined>(childOf, root)?.properties ?? {}).filter(
      (key) => key !== '$schema',
    );
    return issue.keys.map((key) => ({
      offset: offsetOf(document, [...issue.path, key]),
      message:
        issue.path.join() === 'launch' && WORKFLOW_ONLY.includes(key)
          ? `"${key}" cannot be set here, where a pull request could edit it. Give it in the workflow or as a flag.`
          : `unknown key "${key}". Did you mean "${nearest(key, known)}"? Valid here: ${known.join(', ')}.`,
    }));
  }
  const key = issue.path.findLast((part) => typeof part === 'string');
  const place = key === undefined ? 'the policy' : `${issue.path.at(-1) === key ? '' : 'this entry of '}"${key}"`;
  return [{ offset: offsetOf(document, issue.path), message: `${place} ${complaintOf(issue)}` }];
}

function complaintOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type' && issue.input === undefined) return 'is missing.';
  if (issue.code === 'invalid_type' && issue.expected !== 'boolean') return `must be ${EXPECTED[issue.expected]}.`;
  if (issue.code !== 'invalid_value' && issue.code !== 'invalid_type') return issue.message.replace(/(?<!\?)$/, '.');
  const valid = issue.code === 'invalid_value' ? issue.values.map(String) : ['true', 'false'];
  const guess = nearest(String(issue.input), valid);
  return `cannot be ${JSON.stringify(issue.input)}. Did you mean "${guess}"? Valid here: ${valid.join(', ')}.`;
}

/** Where the path's last key or entry starts; for one that is missing, where its parent does. */
function offsetOf(document: Document, path: Path): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  markdownCodeBlock,
  markdownLink,
  markdownText,
  oneLine,
  safeJson,
  terminalSafe,
} from '../../src/report/escape.ts';
import { renderJson } from '../../src/report/json.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { renderMerged } from '../../src/report/merged.ts';
import { renderText } from '../../src/report/terminal.ts';
import { rendered } from './gfm.ts';
import { HOSTILE_NAMES, hostileResult } from './hostile.ts';

const RUNNER_COMMAND = /^\s*::|##\[/m;
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Cf}]/u;
/** GitHub looks for these in the rendered text, outside code. */
const MENTION_OR_REFERENCE = /@\w|#\d|\$|:\w+:/;

const structureOf = ({ tags }: ReturnType<typeof rendered>) => tags.filter((tag) => !tag.endsWith('code'));

function reports(name: string) {
  const failed = hostileResult(name);
  const started = { ...failed, failure: undefined };
  const options = { audience: 'summary', acceptLabel: name } as const;
  return [
    renderMarkdown(failed, options),
    renderMerged({ results: [started], missing: [name], notSelected: [name] }, options),
  ].join('\n');
}

const harmless = structureOf(rendered(reports('harmless')));

test.each(HOSTILE_NAMES)('%j in every field of a result stays text in Markdown', (name) => {
  const markdown = reports(name);
  const page = rendered(markdown);
  expect(structureOf(page)).toEqual(harmless);
  expect(page.code).toContain(oneLine(name));
  expect(page.prose).not.toMatch(MENTION_OR_REFERENCE);
  expect(markdown).not.toMatch(RUNNER_COMMAND);
  expect(markdown).not.toMatch(UNPRINTABLE);
});

test.each(HOSTILE_NAMES)('%j can neither command a runner nor steer a terminal', (name) => {
  for (const output of [renderText(hostileResult(name)), renderJson(hostileResult(name))]) {
    expect(output).not.toMatch(RUNNER_COMMAND);
    expect(output).not.toMatch(UNPRINTABLE);
  }
  expect(JSON.parse(renderJson(hostileResult(name))).name).toBe(name);
});

const fragment = fc.string({ unit: fc.constantFrom(...'`\\|*_[]()<>!&#@:-+=.~$ \n1ax'), maxLength: 8 });
const sentence = fc.array(fc.oneof(fragment, fc.record({ code: fragment })), { maxLength: 5 });
const squeezed = (text: string) => text.replace(/\s/g, '');

test('any mix of prose and code reads back as written, in a paragraph and in a table cell', () => {
  const readsBack = fc.property(sentence, fc.boolean(), (text, inTable) => {
    const line = markdownText(text, inTable);
    const page = rendered(inTable ? `| ${line} |\n|-|` : line);
    expect(squeezed(page.text)).toBe(
      squeezed(text.map((part) => oneLine(typeof part === 'string' ? part : part.code)).join('')),
    );
    expect(page.tags.filter((tag) => !/(^|>)(p|code|table|thead|tr|th)$/.test(tag))).toEqual([]);
    expect(page.prose).not.toMatch(MENTION_OR_REFERENCE);
    expect(line).not.toMatch(RUNNER_COMMAND);
  });
  fc.assert(readsBack, { seed: 1, numRuns: 600 });
});

test('a mention or a runner command cannot be assembled from two parts', () => {
  expect(rendered(markdownText(['ping @', 'team'])).code).toEqual(['@team']);
  for (const halves of [
    ['##', '[error]x'],
    [':', ':error::x'],
  ]) {
    const notices = [halves, [halves[0], { code: halves[1] }]];
    expect(renderText({ ...hostileResult('x'), notices })).not.toMatch(RUNNER_COMMAND);
  }
});

test('no content closes a code block, and no language makes GitHub run it', () => {
  const markdown = markdownCodeBlock(`\`\`\`\n${'`'.repeat(300)}\n<img>`, 'mermaid');
  expect(rendered(markdown).tags).toEqual(['pre', 'pre>code']);
  expect(markdown).toMatch(/^`{21}text\n/);
});

test('a link goes to a web address and cannot be left early', () => {
  expect(markdownLink('report', 'javascript:alert(1)')).toBe('report');
  expect(markdownLink('report', 'https://example.com/a) <img>')).toBe('[report](https://example.com/a%29%20%3cimg%3e)');
});

test('a log keeps its lines and loses its colours', () => {
  expect(terminalSafe('\u001b[31mERROR\u001b[0m x\r\n\tat A.b\r  ::add-mask::y')).toBe(
    'ERROR x\n    at A.b\n  : :add-mask::y',
  );
});

test('escaped JSON keeps its value', () => {
  const value = ['</script>', '###[x]', '\\u003c', '\u{e0001}', '\ud800'];
  expect(JSON.parse(safeJson(value))).toEqual(value);
  expect(safeJson(value)).not.toMatch(/<|##/);
});

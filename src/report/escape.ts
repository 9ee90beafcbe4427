import type { Text } from '../model/text.ts';

// Controls move the cursor or start terminal escapes; format characters hide or reorder what is around them.
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function unicodeEscape(character: string): string {
  return character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/**
 * One printable line that no CI runner reads as a command. Runners obey `::name::` at the start of a line and
 * `##[name]` anywhere. The gap is a visible space, since a runner's comparison may skip a zero-width one.
 */
export function oneLine(value: string): string {
  return value
    .replace(UNPRINTABLE, (character) => NAMED_ESCAPES[character] ?? unicodeEscape(character))
    .replace(/^(\s*):(?=:)/, '$1: ')
    .replace(/##(?=\w*\[)/g, '## ');
}

/** As `oneLine`, but keeps line breaks and indentation, and drops a log's colour codes. */
export function terminalSafe(value: string): string {
  return (
    value
      // biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with ESC
      .replace(/\u001b\[[\d;]*m/g, '')
      .replaceAll('\t', '    ')
      .split(/\r\n|\r|\n/)
      .map(oneLine)
      .join('\n')
  );
}

/** JSON with the same value that is also safe on a terminal, in a CI log and inside a `<script>` element. */
export function safeJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(/[<\u007f-\u009f\p{Cf}\p{Zl}\p{Zp}]|#(?=#)/gu, unicodeEscape);
}

export function escapeHtml(value: string): string {
  return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * For text that `oneLine` or `terminalSafe` has made printable. XML has no way to write two more characters, and CI
 * systems attach the file that `[[ATTACHMENT|path]]` names in a test's output.
 */
export function escapeXml(value: string): string {
  return escapeHtml(value.replace(/[\ufffe\uffff]/g, unicodeEscape).replace(/\[(?=\[\w+\|)/g, '[ '));
}

/** Spreadsheets run a cell that starts with one of these, and some split cells at a semicolon whatever the quotes. */
export function csvSafe(value: string): string {
  return oneLine(value).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

export function shortened(value: string, limit: number): string {
  return value.length <= limit ? value : `${value.slice(0, limit - 1).replace(/\p{Cs}$/u, '')}…`;
}

const MAX_CODE_CHARS = 600;
const MAX_PROSE_CHARS = 2000;

// GitHub makes mentions, references, links, emoji and math of these after parsing, so a backslash does not stop it.
const ACTIVE_ON_GITHUB = /[@$]|#\d|:\/\/|www\.|\bgh-\d|:[\w+-]+:|\b[\da-f]{7,40}\b/i;

/** Joins neighbours of one sort, so that no markup can be assembled from two harmless halves. */
function joined(text: Text): Text {
  const parts: Text = [];
  for (const part of text) {
    const last = parts.at(-1);
    if (typeof part === 'string' ? part === '' : part.code === '') continue;
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else if (typeof part === 'object' && typeof last === 'object')
      parts[parts.length - 1] = { code: last.code + part.code };
    else parts.push(part);
  }
  return parts;
}

function activeWordsAsCode(prose: string): Text {
  return oneLine(shortened(prose, MAX_PROSE_CHARS))
    .split(/( +)/)
    .map((word) => (ACTIVE_ON_GITHUB.test(word) ? { code: word } : word));
}

function codeSpan(value: string, inTable: boolean): string {
  let code = oneLine(shortened(value, MAX_CODE_CHARS));
  // Renderers disagree on whether `\\|` ends a cell, so a backslash never stands right before the added one.
  if (inTable) code = code.replaceAll('\\|', '\\ |').replaceAll('|', '\\|');
  // The shortest free delimiter, because GitHub does not recognise very long ones.
  const runs = new Set(code.match(/`+/g));
  let delimiter = '`';
  while (runs.has(delimiter)) delimiter += '`';
  const pad = /^[` ]|[` ]$/.test(code) ? ' ' : '';
  return `${delimiter}${pad}${code}${pad}${delimiter}`;
}

/** One line of GitHub Markdown that shows the sentence as it is. No part of it is trusted. */
export function markdownText(text: Text, inTable = false): string {
  const parts = joined(joined(text).flatMap((part) => (typeof part === 'string' ? activeWordsAsCode(part) : [part])));
  return parts
    .map((part) =>
      typeof part === 'string' ? part.replace(/[\\`*_[\]<>&|~#]/g, '\\$&') : codeSpan(part.code, inTable),
    )
    .join('')
    .trim()
    .replace(/^(?=[-+=:](?![\d]))|(?<=^\d+)(?=[.)](?: |$))/, '\\');
}

// GitHub runs some languages (mermaid, math, suggestion) instead of showing them.
const LANGUAGES = new Set(['java', 'kotlin', 'groovy', 'xml', 'yaml', 'properties']);

export function markdownCodeBlock(code: string, language = 'text'): string {
  // Runs are capped because GitHub closes a fence of any length with 255 backticks.
  const body = terminalSafe(code.trimEnd()).replace(/`{20}(?=`)/g, '$& ');
  const longestRun = (body.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${LANGUAGES.has(language) ? language : 'text'}\n${body}\n${fence}`;
}

/** `label` is Bootgate's own. Anything but a web address gives no link. */
export function markdownLink(label: string, url: string): string {
  if (!/^https?:\/\//.test(url)) return label;
  const target = url.replace(/[^\w\-.~:/?#=&%+]/g, (character) =>
    Buffer.from(character).toString('hex').replace(/../g, '%$&'),
  );
  return `[${label}](${target})`;
}

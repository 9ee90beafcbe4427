import type { Result } from '../../src/model/result.ts';
import { replaced, resultOf, slower } from './data.ts';

export const HOSTILE_NAMES = [
  'a|b',
  'a\\|b',
  'ends\\',
  '`tick`',
  '``` fence',
  '@team',
  '@org/team',
  '<img src=x onerror=window.hacked=1>',
  '-->',
  '<!-- open',
  '</details></summary>',
  '</script><script>window.hacked=1</script>',
  'line\nbreak',
  'line\r::error::forged',
  '::error::forged',
  '##[error]forged',
  '\u001b[2J\u001b]0;title\u0007',
  '\u009b2J',
  'right\u202eleft',
  '**bold** _it_ ~~gone~~',
  '[link](https://example.com)',
  '![image](x)',
  'www.example.com',
  'me@example.com',
  '#12',
  '$x$',
  ':tada:',
  '&lt;',
  '# heading',
  '- item',
  '1. item',
  '> quote',
  '---',
  '=1+1',
  '{a|b}',
  '__proto__',
];

/** Every string that a fork could put in its JSON is `name`. */
export function hostileResult(name: string): Result {
  const text = [name, ' ', { code: name }, name];
  const finding = { id: name, subject: name, title: text, why: text, fix: text, cascade: [[name], text] };
  const summary = {
    commit: name,
    wallMs: [2000],
    phases: [{ name, ms: 2000 }],
    slowestBeans: [{ name, selfMs: 2000, totalMs: 2000 }],
    scans: [{ name, ms: 1, examined: 1, found: 1 }],
  };
  const accepted = { by: 'policy', reason: name, was: 'fail' } as const;
  const snippet = { form: name, path: name, language: name, code: name };
  return resultOf({
    name,
    findings: [
      { ...replaced, ...finding, evidence: { before: name, after: name } },
      { ...slower, ...finding },
      { ...slower, ...finding, level: 'note', accepted },
      { ...replaced, ...finding, level: 'note' },
    ],
    advice: [
      {
        id: name,
        kind: 'defer-bean',
        subject: name,
        savesMs: 5,
        hint: false,
        title: text,
        details: [[name]],
        snippets: [snippet, { ...snippet, form: 'other' }],
      },
    ],
    notices: [[name], text],
    base: summary,
    head: summary,
    failure: {
      reason: 'exception',
      cause: name,
      fix: name,
      exceptionClass: name,
      bean: name,
      openSpan: name,
      frame: { class: name, method: name, file: name },
      sensitive: { analysis: name, stack: name, log: name },
    },
    history: [1, 2].map((ms) => ({ commit: name, date: name, ms })),
  });
}

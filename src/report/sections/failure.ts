import type { Failure, Frame } from '../../model/measurement.ts';
import type { Result } from '../../model/result.ts';
import { say, type Text, words } from '../../model/text.ts';
import { type Block, type Detail, fold } from '../document.ts';
import { shortened } from '../escape.ts';

function place({ class: owner, method, file, line }: Frame): string {
  return `${owner}.${method}${file ? `(${file}${line === undefined ? '' : `:${line}`})` : ''}`;
}

/** "entity scan `shop`" for the key `entity-scan:shop`. */
function spelledOut(key: string): Text {
  const [, context, kind, name] = /^(?:([^/:]+)\/)?([a-z-]+):(.+)$/s.exec(key) ?? [];
  if (!kind || !name) return say`${key}`;
  return say`${words(kind.replaceAll('-', ' '))} ${name}${context ? say` in ${context}` : []}`;
}

function facts({ exceptionClass, bean, frame, openSpan, fix }: Failure): Text[] {
  return [
    exceptionClass && say`Exception: ${exceptionClass}`,
    bean && say`Bean: ${bean}`,
    frame && say`At: ${place(frame)}`,
    openSpan && openSpan !== `bean:${bean}` && say`During: ${spelledOut(openSpan)}`,
    fix && say`Fix: ${words(fix)}`,
  ].filter((line) => Array.isArray(line));
}

function excerpt(code: string): Block[] {
  return code.trim() ? [{ type: 'code', code }] : [];
}

function serviceOutput({ analysis, stack, log }: NonNullable<Failure['sensitive']>, { codeChars }: Detail): Block[] {
  if (codeChars === 0) return [];
  return [
    ...excerpt(shortened(analysis, codeChars)),
    ...fold('Stack', excerpt(shortened(stack, codeChars))),
    ...fold('End of the log', excerpt(log.slice(-codeChars))),
  ];
}

/** The service's own output may hold secrets, so it is shown only where `sensitive` says that is safe. */
export function failureSection({ failure, findings }: Result, sensitive: boolean, detail: Detail): Block[] {
  if (failure) {
    return [
      { type: 'entry', mark: 'fail', title: words(failure.cause), lines: facts(failure) },
      ...(sensitive && failure.sensitive ? serviceOutput(failure.sensitive, detail) : []),
    ];
  }
  const finding = findings.find(({ kind }) => kind === 'boot-failed');
  if (!finding) return [];
  const lines = [finding.why, finding.fix].filter((line) => line !== undefined);
  return [{ type: 'entry', mark: 'fail', title: finding.title, lines }];
}

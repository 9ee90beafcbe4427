import type { Advice } from '../../model/advice.ts';
import { sumOf } from '../../model/stats.ts';
import { counted, duration, formatDuration, plain, say, type Text, words } from '../../model/text.ts';
import { type Block, type Detail, firstOf, fold, list, paragraph, snippet } from '../document.ts';

const UNTRIED: Text = say`This advice is untried, and its savings are predictions. ${'bootgate tune'} boots a copy of the service with each change that it can make, and keeps those that are faster and lose nothing.`;

export function buildFileBlocks({ buildFiles = [] }: Advice, detail: Detail): Block[] {
  return buildFiles.flatMap(({ path, language, code }) => [paragraph(say`${path}`), snippet(code, language, detail)]);
}

export function snippetBlocks(advice: Advice, detail: Detail): Block[] {
  const forms = [...new Set(advice.snippets.map(({ form }) => form))];
  return firstOf(advice.snippets, detail.lines, (shown) =>
    shown.flatMap(({ form, path, language, code }) => {
      const option = forms.length > 1 ? words(`Option ${forms.indexOf(form) + 1} (${form}): `) : [];
      return [paragraph(say`${option}${path}`), snippet(code, language, detail)];
    }),
  );
}

export function adviceEntry(advice: Advice, detail: Detail): Block[] {
  const saving =
    advice.savesMs >= 1 ? say` (saves ${words(advice.hint ? 'up to' : 'about')} ${duration(advice.savesMs)})` : [];
  const title = [...advice.title, ...saving];
  return [
    { type: 'entry', mark: advice.hint ? 'hint' : 'advice', title, lines: [] },
    ...list(advice.details, detail.lines),
    ...fold('Code to paste', [...buildFileBlocks(advice, detail), ...snippetBlocks(advice, detail)]),
  ];
}

export function adviceSection(advice: Advice[], detail: Detail): Block[] {
  if (advice.length === 0) return [];
  const predicted = advice.filter(({ hint }) => !hint);
  const savesMs = sumOf(predicted, (item) => item.savesMs);
  const title =
    predicted.length > 0
      ? `Advice: ${plain(counted(predicted.length, 'way'))} to start about ${formatDuration(savesMs)} faster`
      : `Advice: ${plain(counted(advice.length, 'hint'))}`;
  return fold(title, [
    paragraph(UNTRIED),
    ...firstOf(advice, detail.entries, (shown) => shown.flatMap((item) => adviceEntry(item, detail))),
  ]);
}

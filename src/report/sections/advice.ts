import type { Advice } from '../../model/advice.ts';
import { sumOf } from '../../model/stats.ts';
import { counted, duration, formatDuration, plain, say, words } from '../../model/text.ts';
import { type Block, type Detail, firstOf, fold, list, paragraph, snippet } from '../document.ts';

function snippets(advice: Advice, detail: Detail): Block[] {
  const forms = [...new Set(advice.snippets.map(({ form }) => form))];
  return firstOf(advice.snippets, detail.lines, (shown) =>
    shown.flatMap(({ form, path, language, code }) => {
      const option = forms.length > 1 ? words(`Option ${forms.indexOf(form) + 1} (${form}): `) : [];
      return [paragraph(say`${option}${path}`), snippet(code, language, detail)];
    }),
  );
}

function entry(advice: Advice, detail: Detail): Block[] {
  const saving =
    advice.savesMs >= 1 ? say` (saves ${words(advice.hint ? 'up to' : 'about')} ${duration(advice.savesMs)})` : [];
  const title = [...advice.title, ...saving];
  return [
    { type: 'entry', mark: advice.hint ? 'hint' : 'advice', title, lines: [] },
    ...list(advice.details, detail.lines),
    ...fold('Code to paste', snippets(advice, detail)),
  ];
}

export function adviceSection(advice: Advice[], detail: Detail): Block[] {
  const proven = advice.filter(({ hint }) => !hint);
  const savesMs = sumOf(proven, (item) => item.savesMs);
  const title =
    proven.length > 0
      ? `Advice: ${plain(counted(proven.length, 'way'))} to start about ${formatDuration(savesMs)} faster`
      : `Advice: ${plain(counted(advice.length, 'hint'))}`;
  return fold(
    title,
    firstOf(advice, detail.entries, (shown) => shown.flatMap((item) => entry(item, detail))),
  );
}

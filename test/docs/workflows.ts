import { parse, stringify } from 'yaml';
import { PAGES, read } from '../../scripts/docs/pages.ts';

/** A workflow around an example that shows only steps. */
function around(steps: unknown[]): string {
  return stringify({
    on: { push: null, pull_request: null },
    jobs: { startup: { 'runs-on': 'ubuntu-latest', steps } },
  });
}

/** Every GitHub workflow that the README and the manual show, with its page and line. */
export const workflows: [place: string, text: string][] = PAGES.flatMap((page) =>
  [...read(page).matchAll(/```yaml\n(.*?)```/gs)]
    .filter(([, text]) => text.includes('uses:'))
    .map(({ 1: text, index, input }) => {
      const example = parse(text);
      return [`${page}:${input.slice(0, index).split('\n').length}`, Array.isArray(example) ? around(example) : text];
    }),
);

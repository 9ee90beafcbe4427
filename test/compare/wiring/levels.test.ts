/** The tables in the docs are the tables in the code. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LOSS_RULES, REPLACEMENT_LEVELS, WEAKENING_LEVELS } from '../../../src/compare/wiring/levels.ts';

const docs = readFileSync(new URL('../../../docs/wiring.md', import.meta.url), 'utf8');

function rowsUnder(header) {
  return docs
    .split('\n\n')
    .filter((block) => block.startsWith(header))
    .flatMap((table) => table.split('\n').slice(2))
    .map((row) =>
      row
        .replaceAll('`', '')
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

test('losses', () => {
  const stakes = (cell) => cell.replace(/in use(†?)/, 'annotation-ignored$1, injected$1, self-acting$1').split(', ');
  const documented = rowsUnder('| Cause |').flatMap(([cause, , fail, warn]) =>
    Object.entries({ fail, warn }).flatMap(([level, cell]) =>
      cell ? stakes(cell).map((it) => `${cause} ${level} ${it}`) : [],
    ),
  );

  const coded = LOSS_RULES.flatMap(({ cause, level, atStake, exceptInfrastructure }) =>
    atStake.map((stake) => `${cause} ${level} ${stake}${exceptInfrastructure ? '†' : ''}`),
  );

  expect(documented).toEqual(coded);
});

test('replacements, and beans that do less', () => {
  const documented = rowsUnder('| Case |').map(([name, , level]) => [name, level]);

  expect(documented).toEqual(Object.entries({ ...REPLACEMENT_LEVELS, ...WEAKENING_LEVELS }));
});

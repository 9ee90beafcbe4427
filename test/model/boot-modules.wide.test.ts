import { expect, test } from 'vitest';
import { moduleTable } from '../../scripts/boot-modules.ts';
import table from '../../src/model/boot-modules.json' with { type: 'json' };

test("the table of modules is what Boot's jars say", async () => {
  expect(table, 'Run `npm run boot-modules`.').toEqual(await moduleTable());
});

import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findingKinds } from '../../src/model/finding.ts';

test('no two areas declare the same kind', async () => {
  const directory = new URL('../../src/model/kinds/', import.meta.url);
  const modules = await Promise.all(readdirSync(directory).map((file) => import(new URL(file, directory).href)));
  const tables = modules.flatMap(Object.entries).filter(([name]) => name.endsWith('KindTable'));
  expect(tables.flatMap(([, table]) => Object.keys(table)).sort()).toEqual(findingKinds.toSorted());
});

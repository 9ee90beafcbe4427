import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withFaults } from '../../../bench/accuracy/inject.ts';
import { bootWith } from '../../../bench/accuracy/record.ts';
import { buildService } from '../../support/service.ts';
import { measured, verdicts } from './recorded.ts';

test("a cost that the accuracy benchmark plants in a bean is that bean's, not a post-processor's", async () => {
  const directory = await mkdtemp(join(tmpdir(), 'planted-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const subject = {
    service: 'planted',
    jar: await withFaults(await buildService({ files: {} }), directory),
    serviceArgs: [],
  };
  const twice = ({ boot }) => measured([boot, boot]);
  const base = twice(await bootWith(subject, []));
  const head = twice(await bootWith(subject, ['bean:benchWaits=3000 0 0']));
  expect(verdicts(base, head)).toContain('fail slower:bean:benchWaits');
});

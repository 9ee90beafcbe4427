import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { ACTION, ROOT } from '../support/fake-github/runner.ts';
import { describeAction } from './stories.ts';

const node = process.env.NODE24 || join(ROOT, '.cache/node-24/bin/node');

beforeAll(() => {
  expect(existsSync(node), 'Node 24 is missing. Set NODE24, or run `npm run node24`.').toBe(true);
  const major = execFileSync(node, ['--print', 'parseInt(process.versions.node)'], { encoding: 'utf8', env: {} });
  expect(`node${major.trim()}`).toBe(ACTION.runs.using);
});

describeAction(node, ['core', 'more']);

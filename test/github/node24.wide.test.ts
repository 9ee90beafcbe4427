import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { beforeAll, expect } from 'vitest';
import { ACTION } from '../support/fake-github/runner.ts';
import { NODE_24 } from '../support/tools.ts';
import { describeAction } from './stories.ts';

beforeAll(() => {
  expect(existsSync(NODE_24), 'Node 24 is missing. Set NODE24, or run `npm run node24`.').toBe(true);
  const major = execFileSync(NODE_24, ['--print', 'parseInt(process.versions.node)'], { encoding: 'utf8', env: {} });
  expect(`node${major.trim()}`).toBe(ACTION.runs.using);
});

describeAction(NODE_24, ['core', 'more']);

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { type TestContext, test } from 'vitest';
import { ROOT } from '../../scripts/docs/pages.ts';
import { condaTool } from '../support/conda.ts';
import { workflows } from './workflows.ts';

async function actionlint(context: TestContext, file: string, input?: string) {
  const tool = await condaTool('actionlint', context);
  const { exitCode, all } = await execa(tool, ['-no-color', file], { cwd: ROOT, input, all: true, reject: false });
  return { exitCode, problems: all };
}

const CLEAN = { exitCode: 0, problems: '' };

test.for(workflows)('the workflow in %s passes actionlint', async ([, text], context) => {
  context.expect(await actionlint(context, '-', text)).toEqual(CLEAN);
});

test.for(readdirSync(join(ROOT, '.github/workflows')))("the project's own %s passes", async (file, context) => {
  context.expect(await actionlint(context, `.github/workflows/${file}`)).toEqual(CLEAN);
});

test('actionlint notices a mistake in an expression', async (context) => {
  const [, text] = workflows.find(([, each]) => each.includes('needs.select'));
  const { exitCode, problems } = await actionlint(context, '-', text.replaceAll('needs.select', 'needs.selected'));
  context.expect(exitCode).toBe(1);
  context.expect(problems).toContain('"selected" is not defined');
});

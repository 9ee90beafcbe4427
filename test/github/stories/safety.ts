import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { expectExit, QUICK_JVM, type Stories, textOf } from '../project.ts';
import { CALM_POLICY, edit, HOSTILE_NAMES, WARMUP_LINE } from '../services.ts';

const WITH_SECRETS = {
  env: 'DB_PASSWORD=secret-in-env',
  'java-args': `${QUICK_JVM} -Dapi.key=secret-in-flag`,
  args: '--client.key=secret-in-argument',
};

export function safetyStories({ core }: Stories): void {
  core('the service gets no token or command file, and its secrets are not stored', async ({ hub, check }) => {
    const env = {
      GITHUB_TOKEN: 'ghs_from_the_workflow',
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'oidc',
      OWN: 'secret-inherited',
    };
    const step = await check(hub.pushRun(), ['telling'], { env, with: WITH_SECRETS });
    expectExit(step, 0);
    const told = readFileSync(join(step.workspace, 'told.txt'), 'utf8');
    expect(told).toMatch(/^RUNNER_TRACKING_ID=/m);
    expect(new Set(told.match(/secret-[\w-]+/g)).size).toBe(4);
    expect(told).not.toMatch(/ghs_|^(INPUT_|ACTIONS_|GITHUB_(OUTPUT|ENV|PATH|STATE|STEP_SUMMARY)=)/m);
    expect(hub.artifacts).toHaveLength(2);
    expect(hub.artifacts.map(textOf).join()).not.toMatch(/secret-in|ghs_/);
  });

  core('failure text goes only where secrets are masked, and issues no command', async ({ hub, check, seed }) => {
    await seed();
    const pull = hub.openPull(edit('broken'));
    const step = await check(hub.pullRun(pull), ['broken'], { with: WITH_SECRETS });
    expectExit(step, 1);
    for (const masked of [step.log, step.summary]) expect(masked).toMatch(/refused secret-in-env[\s\S]*forged/);
    expect(step.commands.filter(({ message }) => /^(forged|a$)/.test(message))).toEqual([]);
    const place = { file: 'src/main/java/demo/Warmup.java', line: String(WARMUP_LINE) };
    expect(step.commands).toContainEqual(expect.objectContaining(place));

    const { body } = pull.comments[0];
    expect(body).toMatch(/IllegalStateException[\s\S]*preload[\s\S]*Warmup\.java:9/);
    const files = ['result-file', 'report-file', 'markdown-file'].map((name) =>
      readFileSync(step.outputs[name], 'utf8'),
    );
    expect([body, ...hub.artifacts.map(textOf), ...files].join()).not.toMatch(/secret-in|forged/);
  });

  core('hostile bean names stay text in the comment, the summary and the log', async ({ hub, check, seed }) => {
    await seed();
    const budgets = `${CALM_POLICY}budgets:\n  beans: ${JSON.stringify(Object.fromEntries(HOSTILE_NAMES.map((name) => [name, '1ms'])))}\n`;
    const pull = hub.openPull({ ...edit('hostile'), '.bootgate.yml': budgets });
    const step = await check(hub.pullRun(pull), ['hostile']);
    expectExit(step, 1);
    for (const markdown of [pull.comments[0].body, step.summary]) {
      const { code, prose, tags } = renderedOnGitHub(markdown);
      expect(code).toEqual(expect.arrayContaining(HOSTILE_NAMES.map((name) => name.replace('\n', '\\n'))));
      expect(prose).not.toMatch(/@team|onerror|-->|[`|]/);
      expect(tags.filter((tag) => /img$|.#comment/.test(tag))).toEqual([]);
    }
    expect(step.commands.filter(({ message }) => message.startsWith('down'))).toEqual([]);
  });
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { workflowPath } from '../../support/fake-github/state.ts';
import { expectExit, LABEL, type Stories, subjectsAt } from '../project.ts';
import { CALM_POLICY, jarWith } from '../services.ts';

const policy = (launch: string) => ({ '.bootgate.yml': `${CALM_POLICY}launch: { ${launch} }\n` });

export function launchFileStories({ core, more }: Stories): void {
  core('a pull request that goes dry fails until the label accepts that', async ({ hub, check, seed }) => {
    await seed();
    const pull = hub.openPull(policy('dry: true'));
    const run = hub.pullRun(pull);
    const step = await check(run, ['tasks']);
    expectExit(step, 1);
    expect([step.result.dry, subjectsAt('fail', step)]).toEqual([true, ['launch']]);
    expect(renderedOnGitHub(pull.comments[0].body).unfolded).toMatch(/^\s*❌ shop: [\s\S]*dry is now true/);

    hub.label(pull, LABEL);
    expectExit(await check(hub.rerun(run, 'all'), ['tasks']), 0);
  });

  more('another jar, which has no baseline, fails', async ({ hub, check, seed }) => {
    hub.git.commit('main', policy('jar: target/shop-*.jar'));
    await seed();
    const built = { 'target/shop-1.0.jar': await jarWith('tasks'), 'target/decoy-1.0.jar': await jarWith() };
    const step = await check(hub.pullRun(hub.openPull(policy('jar: target/decoy-*.jar'))), [], { built });
    expectExit(step, 1);
    expect([step.outputs.compared, subjectsAt('fail', step)]).toEqual(['false', ['launch']]);
  });

  more('with `base-jar`, where the edit applies to both jars, a dropped profile fails', async ({ hub, check }) => {
    hub.git.commit('main', policy('dry: true, dry-profiles: prod'));
    const run = hub.pullRun(hub.openPull(policy('dry: true')));
    const step = await check(run, [], { with: { 'base-jar': await jarWith() } });
    expectExit(step, 1);
    expect(step.summary).toContain('`dry-profiles` drops `prod`');
  });

  more('the pull request that sets Bootgate up passes, but a first file alone does not', async ({ hub, check }) => {
    hub.git.commit('main', { '.bootgate.yml': null });
    const pull = hub.openPull(policy('dry: true'));
    const first = hub.pullRun(pull);
    expectExit(await check(first), 1);
    hub.git.commit(pull.branch, { [workflowPath(first)]: 'name: Startup\n' });
    expectExit(await check(hub.pullRun(pull)), 0);
  });

  more("the file's settings reach the service, and the withheld variables do not", async ({ hub, check }) => {
    hub.git.commit('main', policy("profiles: ci, args: ['--first=$GITHUB_TOKEN'], java-args: [-Dgreeting=hello]"));
    const step = await check(hub.pushRun(), ['telling'], {
      env: { GITHUB_TOKEN: 'withheld-value' },
      with: { 'java-args': '', command: 'java -jar target/shop-1.0.jar' },
    });
    expectExit(step, 0);
    const told = readFileSync(join(step.workspace, 'told.txt'), 'utf8');
    expect(told.split('\n')).toEqual(expect.arrayContaining(['greeting=hello', 'SPRING_PROFILES_ACTIVE=ci']));
    expect(told).toContain('--first=$GITHUB_TOKEN');
    expect(told).not.toMatch(new RegExp(`withheld-value|${step.token}`));
  });

  more('a workflow with a write token does not read the file', async ({ hub, act }) => {
    const pull = hub.openPull(policy('before-boot: touch ran'));
    const checked = hub.pullRun(pull);
    expect((await act(checked)).errors).toContain('"before-boot" cannot be set here');
    const checkout = hub.git.tip(pull.branch);
    const target = await act(hub.pullRun(pull, 'pull_request_target'), { checkout });
    expect(target.errors).toContain('boots nothing on pull_request_target');
    expectExit(await act(hub.runAfter(checked), { checkout }), 0);
  });
}

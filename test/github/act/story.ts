/**
 * A push, a bad pull request and its fix, each run by act. Prints what happened as JSON.
 * It needs a network of its own, since act looks for an outside address. The arguments are act, Node 24 and two jars.
 */
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import { describedEvent } from '../../support/fake-github/contract.ts';
import { FakeGitHub } from '../../support/fake-github/github.ts';
import { runtimeToken } from '../../support/fake-github/results.ts';
import { ROOT, USUAL_PERMISSIONS } from '../../support/fake-github/runner.ts';
import { REPOSITORY, type Run, WORKFLOW_BOT } from '../../support/fake-github/state.ts';
import { edit, FIRST_COMMIT } from '../services.ts';

const [act, node, goodJar, badJar] = process.argv.slice(2);

const WORKFLOW = `name: Startup
on:
  push: { branches: [main] }
  pull_request:
permissions: { contents: read, actions: read, pull-requests: write }
jobs:
  startup:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: sh mvnw package
      - uses: OWNER/bootgate@v1
        id: gate
        with: { runs: 1, java-args: -XX:TieredStopAtLevel=1 }
      - if: always()
        run: echo "verdict=\${{ steps.gate.outputs.verdict }} compared=\${{ steps.gate.outputs.compared }}"
`;

/** The jars are built beforehand, since Maven has no network here. */
const building = (jar: string) => ({ mvnw: `#!/bin/sh\nmkdir -p target && cp '${jar}' target/shop-1.0.jar\n` });

const hub = await FakeGitHub.start();
const action = join(hub.directory, 'bootgate');
for (const part of ['action.yml', 'package.json', 'dist'])
  cpSync(join(ROOT, part), join(action, part), { recursive: true });

async function runJob(run: Run) {
  const home = mkdtempSync(join(hub.directory, 'job-'));
  const checkout = join(home, 'checkout');
  mkdirSync(checkout);
  hub.git.checkOut(run.sha, checkout);
  const push = run.event === 'push' ? { ref: run.ref, after: run.sha, deleted: false } : {};
  const { payload } = describedEvent(run.event, { repository: REPOSITORY, ...push, ...run.payload });
  writeFileSync(join(home, 'event.json'), JSON.stringify(payload));
  const token = `ghs_fake${hub.nextId()}`;
  hub.tokens.set(token, { login: WORKFLOW_BOT, permissions: USUAL_PERMISSIONS });
  const variables = {
    GITHUB_API_URL: hub.urls.api,
    GITHUB_GRAPHQL_URL: `${hub.urls.api}/graphql`,
    GITHUB_REPOSITORY: `${REPOSITORY.owner.login}/${REPOSITORY.name}`,
    GITHUB_RUN_ID: run.id,
    // act's own artifact server refuses the current toolkit.
    ACTIONS_RESULTS_URL: hub.urls.api,
    ACTIONS_RUNTIME_TOKEN: runtimeToken(run, 'startup'),
  };
  const args = [
    ...[run.event, '--eventpath', join(home, 'event.json'), '--secret', `GITHUB_TOKEN=${token}`],
    ...['--platform', 'ubuntu-latest=-self-hosted', '--container-daemon-socket', '-'],
    ...['--action-offline-mode', '--no-cache-server', '--local-repository', `OWNER/bootgate@v1=${action}`],
    ...Object.entries(variables).flatMap(([name, value]) => ['--env', `${name}=${value}`]),
  ];
  const PATH = [dirname(node), process.env.PATH].join(delimiter);
  const env = { PATH, HOME: home, JAVA_HOME: process.env.JAVA_HOME, ACT_DISABLE_VERSION_CHECK: '1' };
  const { exitCode, all } = await execa(act, args, { cwd: checkout, env, extendEnv: false, reject: false, all: true });
  hub.finish(run);
  const comments = hub.pulls.flatMap((pull) => pull.comments.map(({ id, body }) => ({ id, body })));
  return { exitCode, log: all, artifacts: hub.artifactsOf(run).map(({ name }) => name), comments };
}

try {
  hub.git.commit('main', { ...FIRST_COMMIT, ...building(goodJar), '.github/workflows/startup.yml': WORKFLOW });
  const push = await runJob(hub.pushRun());
  const pull = hub.openPull({ ...edit('tasks'), ...building(badJar) });
  const bad = await runJob(hub.pullRun(pull));
  hub.git.commit(pull.branch, building(goodJar));
  const fixed = await runJob(hub.pullRun(pull));
  console.log(JSON.stringify({ push, bad, fixed, violations: hub.violations }));
} finally {
  hub.stop();
}

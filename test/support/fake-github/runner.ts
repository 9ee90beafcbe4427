import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { parse } from 'yaml';
import { describedEvent } from './contract.ts';
import type { FakeGitHub } from './github.ts';
import { runtimeToken } from './results.ts';
import { FORK, type Permissions, REPOSITORY, type Run, WORKFLOW_BOT, workflowPath } from './state.ts';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const ACTION = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8'));

const MAX_SUMMARY_BYTES = 1 << 20;
const COMMAND_FILES = ['GITHUB_OUTPUT', 'GITHUB_STEP_SUMMARY', 'GITHUB_ENV', 'GITHUB_PATH', 'GITHUB_STATE'];
export const USUAL_PERMISSIONS: Permissions = { contents: 'read', actions: 'read', 'pull-requests': 'write' };
export const READ_ONLY: Permissions = { contents: 'read', actions: 'read', 'pull-requests': 'read' };

export interface Step {
  node?: string;
  with?: Record<string, string>;
  /** What the build left in the workspace: a path there, and the file to copy to it. */
  built?: Record<string, string>;
  permissions?: Permissions;
  /** The owner of the token. */
  login?: string;
  /** The commit to check out, if not `GITHUB_SHA`. */
  checkout?: string | false;
  /** The `path` of actions/checkout. */
  checkoutPath?: string;
  env?: Record<string, string>;
}

function inputVariables(given: Record<string, string>, token: string) {
  const unknown = Object.keys(given).filter((name) => !(name in ACTION.inputs));
  if (unknown.length > 0) throw new Error(`action.yml has no input ${unknown}.`);
  return Object.fromEntries(
    Object.entries<{ default?: string }>(ACTION.inputs).map(([name, input]) => [
      `INPUT_${name.toUpperCase()}`,
      given[name] ?? (input.default ?? '').replace(/\$\{\{ github\.token }}/, token),
    ]),
  );
}

/** As the runner reads them: `::name::` after white space, `##[name]` anywhere, and a lone CR starts a line. */
function commandsIn(log: string) {
  return log.split(/\r\n|\r|\n/).flatMap((line) => {
    const match = /^\s*::([\w-]+)(?: (.*?))?::(.*)/.exec(line) ?? /##\[([\w-]+)(?: (.*?))?](.*)/.exec(line);
    if (!match) return [];
    const decode = (text: string) => text.replace(/%(25|0D|0A|3A|2C)/g, decodeURIComponent);
    const pairs = (match[2]?.split(',') ?? []).map((pair) => pair.split('=').map(decode));
    return [{ ...Object.fromEntries(pairs), command: match[1], message: decode(match[3]) }];
  });
}

function outputsIn(text: string): Record<string, string> {
  const entries = [...text.matchAll(/^([\w-]+)<<(\S+)\n([\s\S]*?)\n\2$/gm)];
  return Object.fromEntries(entries.map(([, name, , value]) => [name, value]));
}

function prepareWorkspace(hub: FakeGitHub, workspace: string, run: Run, step: Step) {
  const { checkout = run.sha, checkoutPath = '', built = {} } = step;
  mkdirSync(join(workspace, checkoutPath), { recursive: true });
  if (checkout) hub.git.checkOut(checkout, join(workspace, checkoutPath));
  for (const [path, source] of Object.entries(built)) {
    mkdirSync(dirname(join(workspace, path)), { recursive: true });
    copyFileSync(source, join(workspace, path));
  }
}

/** Runs the bundled Action as a runner would, as the one step of a job on a fresh machine. */
export async function runStep(hub: FakeGitHub, run: Run, step: Step = {}) {
  const machine = mkdtempSync(join(hub.directory, 'job-'));
  const workspace = join(machine, 'workspace');
  prepareWorkspace(hub, workspace, run, step);
  const files = Object.fromEntries(COMMAND_FILES.map((name) => [name, join(machine, name)]));
  for (const path of Object.values(files)) writeFileSync(path, '');
  const event = describedEvent(run.event, { repository: REPOSITORY, ...run.payload });
  hub.violations.push(...event.violations.map((violation) => `the ${run.event} event: ${violation}`));
  writeFileSync(join(machine, 'event.json'), JSON.stringify(event.payload));

  const token = `ghs_fake${hub.nextId()}`;
  const permissions = run.headRepository === FORK ? READ_ONLY : (step.permissions ?? USUAL_PERMISSIONS);
  hub.tokens.set(token, { login: step.login ?? WORKFLOW_BOT, permissions });
  const callsBefore = hub.restCalls.length;

  // Built from nothing, so that no proxy, token or address of the machine that runs the tests gets in.
  const env = {
    PATH: process.env.PATH,
    JAVA_HOME: process.env.JAVA_HOME,
    HOME: machine,
    RUNNER_TEMP: machine,
    RUNNER_TRACKING_ID: 'tracked',
    GITHUB_FAKE_HOSTS: Object.values(hub.urls)
      .map((url) => new URL(url).host)
      .join(),
    GITHUB_ACTIONS: 'true',
    GITHUB_API_URL: hub.urls.api,
    GITHUB_GRAPHQL_URL: `${hub.urls.api}/graphql`,
    // Only ever part of a link. The toolkit takes any host outside github.com and .localhost for Enterprise Server.
    GITHUB_SERVER_URL: 'http://github.localhost',
    GITHUB_REPOSITORY: `${REPOSITORY.owner.login}/${REPOSITORY.name}`,
    GITHUB_REPOSITORY_ID: String(REPOSITORY.id),
    GITHUB_WORKSPACE: workspace,
    GITHUB_WORKFLOW_REF: `${REPOSITORY.owner.login}/${REPOSITORY.name}/${workflowPath(run)}@${run.ref}`,
    GITHUB_EVENT_NAME: run.event,
    GITHUB_EVENT_PATH: join(machine, 'event.json'),
    GITHUB_REF: run.ref,
    GITHUB_SHA: run.sha,
    GITHUB_RUN_ID: String(run.id),
    GITHUB_RUN_ATTEMPT: String(run.attempt),
    GITHUB_RETENTION_DAYS: '90',
    ACTIONS_RESULTS_URL: hub.urls.api,
    ACTIONS_RUNTIME_TOKEN: runtimeToken(run, `${run.attempt}-${hub.nextId()}`),
    ...files,
    ...inputVariables(step.with ?? {}, token),
    ...step.env,
  };
  const guard = new URL('only-fake.mjs', import.meta.url).href;
  const args = ['--import', guard, join(ROOT, ACTION.runs.main)];
  const options = { cwd: workspace, env, extendEnv: false, reject: false, stdin: 'ignore' } as const;
  const { exitCode, stdout, stderr } = await execa(step.node ?? process.execPath, args, options);
  hub.finish(run);
  if (hub.violations.length > 0) throw new Error(`GitHub's descriptions disagree:\n${hub.violations.join('\n')}`);

  const log = `${stdout}\n${stderr}`;
  const commands = commandsIn(log);
  // Node's own report of an uncaught error also exits with 1, which must not pass for a failed gate.
  if (/^Node\.js v\d/m.test(stderr)) throw new Error(`The Action crashed:\n${stderr.slice(-2000)}`);
  const messages = (level: string) => commands.filter(({ command }) => command === level).map(({ message }) => message);
  const outputs = outputsIn(readFileSync(files.GITHUB_OUTPUT, 'utf8'));
  const summaryFits = statSync(files.GITHUB_STEP_SUMMARY).size <= MAX_SUMMARY_BYTES;
  return {
    exitCode,
    log: log.replace(/^::debug::.*\n/gm, ''),
    commands,
    errors: messages('error').join('\n'),
    warnings: messages('warning').join('\n'),
    outputs,
    result: outputs['result-file'] && JSON.parse(readFileSync(outputs['result-file'], 'utf8')),
    summary: summaryFits ? readFileSync(files.GITHUB_STEP_SUMMARY, 'utf8') : '',
    restCalls: hub.restCalls.slice(callsBefore),
    workspace,
    token,
  };
}

import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { dryFlags, launchFlags } from '../../../src/cli/flags.ts';
import { givenLaunch } from '../../../src/cli/sides.ts';
import { resolveLaunch } from '../../../src/gate/launch/resolve.ts';
import { WORKFLOW_ONLY } from '../../../src/gate/launch/schema.ts';
import { parsePolicy } from '../../../src/gate/policy/parse.ts';
import { policyJsonSchema } from '../../../src/gate/policy/schema.ts';
import { readActionInputs } from '../../../src/github/inputs.ts';
import { ROOT, scratchDirectory } from '../../cli/run.ts';

const scratch = scratchDirectory();
const directory = join(scratch, 'project');
mkdirSync(directory);
for (const jar of ['project/a-1.0.jar', 'project/b-1.0.jar', 'outside.jar']) writeFileSync(join(scratch, jar), '#!');
const { inputs: INPUTS } = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8'));

const written = (launch: string) => parsePolicy(`launch: ${launch}`, '.bootgate.yml').launch;
const resolved = (given, launch: string) => resolveLaunch(given, written(launch), { directory, commandName: 'repo' });

/** With the defaults that a runner takes from action.yml. */
function fromInputs(given: Record<string, string>) {
  for (const [name, input] of Object.entries<{ default?: string }>(INPUTS)) {
    vi.stubEnv(`INPUT_${name.toUpperCase()}`, given[name] ?? input.default ?? '');
  }
  const { workingDirectory, ...launch } = readActionInputs(directory).launch;
  return launch;
}
afterEach(() => vi.unstubAllEnvs());

function fromFlags(line: string, jar?: string, serviceArgs: string[] = []) {
  const command = new Command();
  for (const flag of [...launchFlags(), ...dryFlags()]) command.addOption(flag);
  command.option('--name <name>').parse(line.split(' ').filter(Boolean), { from: 'user' });
  return givenLaunch(jar, { ...command.opts(), format: 'text', serviceArgs });
}

const EVERY_KEY = `
  jar: a-*.jar
  name: shop
  profiles: ci, eu
  args: ['--greeting=good day']
  java-args: -Xmx1g
  timeout: 2m
  ready-at: started
  requests: no
  dry: true
  dry-profiles: [staging, 'prod,eu']`;

test('with no input and no flag, the Action and the CLI take every key from the file', async () => {
  for (const given of [fromInputs({}), fromFlags('')]) {
    expect(await resolved(given, EVERY_KEY)).toEqual({
      target: { jar: join(directory, 'a-1.0.jar') },
      ...{ name: 'shop', profiles: ['ci', 'eu'], serviceArgs: ['--greeting=good day'], javaArgs: ['-Xmx1g'], env: {} },
      ...{ timeoutSeconds: 120, readyAt: 'started', noRequests: true, dry: true },
      dryProfiles: [['staging'], ['prod', 'eu']],
    });
  }
});

test('an input or flag wins, also one that asks for the default', async () => {
  const inputs = fromInputs({
    ...{ jar: 'b-1.0.jar', name: 'till', profiles: 'dev', args: '--a=1', 'java-args': '-Xss1m', timeout: '900' },
    ...{ 'ready-at': 'ready', requests: 'true', dry: 'false', 'dry-profiles': 'qa' },
  });
  const line = '--name till --profile dev --java-arg=-Xss1m --timeout 900 --ready-at ready --requests --no-dry';
  for (const given of [inputs, fromFlags(`${line} --dry-profile qa`, 'b-1.0.jar', ['--a=1'])]) {
    expect(await resolved(given, EVERY_KEY)).toEqual({
      target: { jar: join(directory, 'b-1.0.jar') },
      ...{ name: 'till', profiles: ['dev'], serviceArgs: ['--a=1'], javaArgs: ['-Xss1m'], env: {} },
      ...{ timeoutSeconds: 900, readyAt: 'ready', noRequests: false, dry: false, dryProfiles: [['qa']] },
    });
  }
  expect((await resolved(fromInputs({ command: './start' }), EVERY_KEY)).target).toEqual({ command: './start' });
});

test('requests are sent unless `--no-requests` or `requests: false` says otherwise', async () => {
  const sendsNone = async (given) => (await resolved(given, '{ jar: a-1.0.jar }')).noRequests;
  expect([await sendsNone(fromFlags('')), await sendsNone(fromFlags('--no-requests'))]).toEqual([false, true]);
  expect([await sendsNone(fromInputs({})), await sendsNone(fromInputs({ requests: 'False' }))]).toEqual([false, true]);
});

test('every key is an input, with no default that would hide the file', () => {
  const keys = Object.keys(policyJsonSchema().properties.launch.properties);
  expect(keys).toContain('dry');
  expect(keys.filter((key) => !INPUTS[key] || 'default' in INPUTS[key])).toEqual([]);
});

test.each(WORKFLOW_ONLY)('`%s` stays in the workflow', (key) => {
  expect(INPUTS).toHaveProperty(key);
  expect(() => written(`{ ${key}: x }`)).toThrow(/line 1: .* cannot be set here.* in the workflow/);
});

test.each([
  ['args', `--spring.application.name=\${hunter2}`, 'placeholder'],
  ['args', '--name=#{hunter2}', 'placeholder'],
  ['args', '--spring.application.json={"a":"hunter2"}', 'placeholder'],
  ['java-args', `-Dname=\${hunter2}`, 'placeholder'],
  ['profiles', `\${hunter2}`, 'must name profiles'],
  ['dry-profiles', `prod,\${hunter2}`, 'must name profiles'],
  ['args', '--spring.datasource.password=hunter2', 'looks like a secret'],
  ['args', '--url=amqp://guest:hunter2@broker', 'looks like a secret'],
  ['java-args', '-DBILLING_API_KEY=hunter2', 'looks like a secret'],
  ['args', '--spring.config.import=optional:configtree:/run/hunter2/', 'outside the working directory'],
  ['args', '--spring.config.additionalLocation=classpath:/a.yml,/hunter2', 'outside the working directory'],
  ['args', '--rules=../hunter2', 'outside the working directory'],
  ['args', '--rules=file:///hunter2', 'outside the working directory'],
  ['args', '--spring.profiles.active=hunter2', 'List them under "profiles"'],
  ['args', '--a=1 --b=hunter2', 'Give each its own entry'],
  ['java-args', '-javaagent:hunter2.jar', 'in the workflow'],
  ['java-args', '@hunter2', 'in the workflow'],
  ['java-args', '-XX:OnError=hunter2', 'in the workflow'],
  ['java-args', '-XX:VMOptionsFile=hunter2', 'in the workflow'],
  ['java-args', '-Dbootgate.dry=false', 'in the workflow'],
  ['java-args', '-Dloader.path=hunter2', 'in the workflow'],
  ['java-args', '-Dcom.sun.management.jmxremote.port=9010', 'in the workflow'],
  ['jar', '/opt/a.jar', 'must lie in the working directory'],
  ['jar', 'target/../../a.jar', 'must lie in the working directory'],
  ['timeout', '900', 'with its unit'],
])('%s: %s is refused, and no value is repeated', (key, value, reason) => {
  const read = () => written(`\n  ${key}: ${JSON.stringify(value)}`);
  expect(read).toThrow(new RegExp(`^(?!.*hunter2).bootgate.yml, line 2: .*${reason}`, 's'));
});

test('ordinary arguments are taken', () => {
  const args = [
    ...['--server.servlet.context-path=/api', '--spring.config.import=classpath:/ci.yml,optional:file:./ci.yml'],
    ...['--spring.datasource.url=jdbc:postgresql://localhost:5432/shop', '--spring.datasource.password='],
    ...['--API_KEY=stand-in', '--jwt.token-validity=60', 'serve'],
  ];
  const options = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:MaxRAMPercentage=75.0', '-Duser.timezone=UTC'];
  options.push('--add-opens=java.base/java.lang=ALL-UNNAMED', '-Djava.awt.headless=true');
  expect(written(JSON.stringify({ args, 'java-args': options }))).toMatchObject({
    serviceArgs: args,
    javaArgs: options,
  });
});

test("the file's jar cannot be a link out of the working directory, and a given one can", async () => {
  symlinkSync(join(scratch, 'outside.jar'), join(directory, 'link.jar'));
  await expect(resolved({}, '{ jar: link.jar }')).rejects.toThrow('leads out of');
  expect((await resolved({ jar: 'link.jar' }, '{ jar: link.jar }')).name).toBe('link');
});

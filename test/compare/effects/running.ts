import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Child } from '../../../src/measure/child.ts';
import { agentFlag, ownFlags, serviceInvocation } from '../../../src/measure/invocation.ts';
import { Recording } from '../../../src/measure/recording.ts';
import { announceRequests, askService } from '../../../src/measure/requests/index.ts';
import { toMeasurement } from '../../../src/measure/to-measurement.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { buildService } from '../../support/service.ts';

const JAVA_ARGS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '--add-opens=java.base/java.lang=ALL-UNNAMED'];

/** A server on loopback that hangs up on whoever connects. */
export async function listen() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, close: () => new Promise((done) => server.close(done)) };
}

async function freePorts(count) {
  const servers = await Promise.all(Array.from({ length: count }, listen));
  await Promise.all(servers.map((server) => server.close()));
  return servers.map(({ port }) => port);
}

/**
 * Boots the service under the agent and, unlike the gate, keeps it running while `ask` sends it real requests.
 * In `args`, `MANAGEMENT_PORT` stands for a free port. `ran` is what Bootgate's own requests made the service write to
 * the file that the variable `TRACE` names.
 */
export async function whileRunning({ args = [], ...service }, ask = async () => {}) {
  const [port, managementPort] = await freePorts(2);
  const serviceArgs = ['--server.address=127.0.0.1', `--server.port=${port}`, ...args].map((arg) =>
    arg.replace('MANAGEMENT_PORT', managementPort),
  );
  const scratch = await mkdtemp(join(tmpdir(), 'bootgate-effects-'));
  const env = { TRACE: join(scratch, 'trace') };
  const launch = launchOf({ jar: await buildService(service) }, { javaArgs: JAVA_ARGS, serviceArgs, env });
  const [recording, logFile] = [new Recording(join(scratch, 'recording.jsonl')), join(scratch, 'service.log')];
  const flags = [await agentFlag(launch.target, recording.path), ...ownFlags(launch)];
  const mark = await announceRequests(recording);
  const child = await Child.start(await serviceInvocation(launch, flags), logFile);
  try {
    await child.until(() => !!recording.read().end || !!child.exit, 200_000);
    const log = await readFile(logFile, 'utf8');
    if (!recording.read().end || recording.failure) throw new Error(`The service did not start: ${log.slice(-4000)}`);
    const http = await askService(child, recording, mark);
    const measurement = { ...toMeasurement(recording, launch, flags, 0), http };
    const trace = () => readFile(env.TRACE, 'utf8').catch(() => '');
    const ran = await trace();
    const send = async (method, path, context = '', headers = {}) => {
      const url = `http://127.0.0.1:${context === 'management' ? managementPort : port}${path}`;
      const response = await fetch(url, { method, headers, redirect: 'manual' });
      return { status: response.status, body: await response.text() };
    };
    const answer = await ask(send, measurement);
    return { measurement, log, faults: recording.end.faults, answer, ran, ranInAll: await trace(), mark };
  } finally {
    await child.stop();
    child.release();
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Source files from `{'shop.Name': 'class Name {}'}`, with the package line and the given packages imported. */
export function sources(classes, packages = []) {
  const usual = ['boot', 'boot.autoconfigure', 'context.annotation', 'stereotype', 'scheduling.annotation'];
  const imports = [...usual, ...packages].map((name) => `import org.springframework.${name}.*;`).join('\n');
  return Object.fromEntries(
    Object.entries(classes).map(([name, body]) => [
      `${name.replaceAll('.', '/')}.java`,
      `package ${name.slice(0, name.lastIndexOf('.'))};\n${imports}\n${body}`,
    ]),
  );
}

export function shop(annotations = '') {
  const main = 'public static void main(String[] args) { SpringApplication.run(App.class, args); }';
  return sources({ 'shop.App': `@SpringBootApplication ${annotations} public class App { ${main} }` });
}

export function starters(...names) {
  return names.map((name) => (name.includes(':') ? name : `spring-boot-starter-${name}`));
}

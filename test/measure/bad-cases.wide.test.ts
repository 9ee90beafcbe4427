import { once } from 'node:events';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it, onTestFinished } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { readArchive, writeArchive } from '../support/service/archive.ts';
import { buildService } from '../support/service.ts';
import {
  beanOf,
  bootHealthy,
  bootUntilStuck,
  buildScenarios,
  keysOf,
  pidsIn,
  QUICK_JVM,
  quickly,
  scenario,
  stillRunning,
} from './scenarios.ts';
import { scratch } from './scratch.ts';

async function listen(onConnection = (socket: Socket) => socket.destroy()) {
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

/** The client's end of an open connection: nothing listens there, and no other suite can take the port. */
async function closedPort() {
  const port = await listen((socket) => socket.resume());
  const client = connect({ port, host: '127.0.0.1', localAddress: '127.0.0.1' });
  await once(client, 'connect');
  onTestFinished(() => void client.end());
  return client.localPort;
}

describe('a service that does not become ready', () => {
  it('names the bean and the line that threw, and keeps the message out of what may be posted', async () => {
    const { failure } = await bootOnce(await scenario('bean:throw', { env: { SECRET: 'hunter2' } }));
    expect(failure).toMatchObject({
      reason: 'exception',
      bean: 'shop',
      exceptionClass: 'java.lang.IllegalStateException',
      frame: { class: 'demo.Acts', method: 'act', line: expect.any(Number) },
    });
    expect(failure?.sensitive?.analysis).toContain('hunter2');
    expect(JSON.stringify({ ...failure, sensitive: undefined })).not.toContain('hunter2');
  });

  it('fails when a runner throws, though the context had started', async () => {
    const { failure } = await bootOnce(await scenario('runner:throw'));
    expect(failure).toMatchObject({ reason: 'exception', exceptionClass: 'java.lang.IllegalStateException' });
  });

  it('blames the service when main throws before Spring Boot runs', async () => {
    const { failure } = await bootOnce(await scenario('main:throw'));
    expect(failure).toMatchObject({ reason: 'exception', cause: expect.stringContaining('before it called') });
  });

  it.each([
    ['the JVM ends', 'bean:hoard'],
    ['another thread keeps the JVM alive', 'bean:linger,bean:hoard'],
  ])('says that memory ran out when %s', async (_, acts) => {
    const { failure } = await bootOnce(await scenario(acts, { javaArgs: ['-Xmx48m'] }));
    expect(failure).toMatchObject({ reason: 'out-of-memory', fix: expect.stringContaining('-Xmx') });
  });

  it('does not take System.exit(0) in mid-boot for success, and shows where it was called', async () => {
    const measurement = await bootOnce(await scenario('bean:exit-0'));
    expect(measurement.failure).toMatchObject({ reason: 'exited', bean: 'shop', frame: { class: 'demo.Acts' } });
    expect(keysOf(measurement)).toContain('bean:prices');
  });

  it('fails a job that exits with an error', async () => {
    const { failure } = await bootOnce(await scenario('runner:exit-3'));
    expect(failure).toMatchObject({ reason: 'exited', cause: expect.stringContaining('code 3') });
  });

  it('keeps what was measured before a kill', async () => {
    const measurement = await bootOnce(await scenario('bean:kill'));
    expect(measurement.failure).toMatchObject({ reason: 'killed', cause: expect.stringContaining('SIGKILL') });
    expect(keysOf(measurement)).toEqual(expect.arrayContaining(['phase:run', 'phase:prepareEnvironment']));
    expect(measurement.boots[0].spans.filter((span) => span.total < span.wall)).toEqual([]);
  });

  it('reports the wiring as not recorded when a kill comes before the inventory', async () => {
    const { failure, wiring, missingHooks } = await bootOnce(await scenario('runner:kill'));
    expect(failure?.reason).toBe('killed');
    expect(wiring).toBeUndefined();
    expect(missingHooks).toEqual(['wiring:inventory']);
  });

  it('names the open span of a hang and shows its stack', async () => {
    const measurement = await bootUntilStuck(await scenario('bean:hang'));
    expect(measurement.failure).toMatchObject({ reason: 'timeout', openSpan: 'bean:shop', frame: { method: 'hang' } });
    expect(keysOf(measurement)).toContain('bean:prices');
  });

  it('shows the stack of a main method that hangs before Spring Boot runs', async () => {
    const { failure } = await bootUntilStuck(await scenario('main:hang'));
    expect(failure).toMatchObject({ reason: 'timeout', cause: expect.stringContaining('had not called') });
  });

  it('suggests --ready-at started for a runner that never returns, and is valid under it', async () => {
    const launch = await scenario('runner:hang');
    const stuck = await bootUntilStuck(launch);
    expect(stuck.failure).toMatchObject({
      openSpan: 'runner:demo.App$Job',
      fix: expect.stringContaining('--ready-at started'),
    });
    expect(beanOf(stuck, 'shop')).toBeDefined();

    const started = await bootHealthy({ ...launch, readyAt: 'started' });
    expect(beanOf(started, 'shop')).toBeDefined();
    expect(started.boots[0].milestones.ready).toBeUndefined();
  });

  it('keeps the end of a gigabyte of log', async () => {
    const { failure } = await bootOnce(await scenario('bean:flood,bean:exit-3'));
    expect(failure?.sensitive?.log).toContain('after the flood');
    expect(failure?.sensitive?.log.length).toBeLessThan(50_000);
  });
});

describe("trouble that is not the change's fault", () => {
  async function bootOnDatabase(address: string) {
    const dependencies = ['spring-boot-starter-data-jpa', 'org.postgresql:postgresql'];
    const jar = await buildService({ dependencies, files: {} });
    return bootOnce(quickly(jar, { serviceArgs: [`--spring.datasource.url=jdbc:postgresql://${address}`] })).then(
      ({ failure }) => `${failure?.reason}: ${failure?.sensitive?.analysis}`,
      (error) => error.message,
    );
  }

  it('retries a refused connection once', async () => {
    const directory = scratch();
    const env = { OUT: join(directory, 'port'), DOWN: `${await closedPort()}`, UP: `${await listen()}` };
    const beforeBoot = 'if [ -f "$OUT" ]; then echo $UP; else echo $DOWN; fi > next && mv next "$OUT"';
    const lines: string[] = [];
    const launch = await scenario('bean:connect', { env, beforeBoot, workingDirectory: directory });

    expect((await bootOnce(launch, { progress: (line) => lines.push(line) })).failure).toBeUndefined();
    expect(lines.filter((line) => line.includes('Trying once more'))).toHaveLength(1);
  });

  it.each([
    ['refuses', closedPort],
    ['drops', listen],
  ])('gives up on a database that %s the connection, even when Hibernate hides that', async (_, portOf) => {
    const outcome = await bootOnDatabase(`127.0.0.1:${await portOf()}/shop`);
    expect(outcome).toMatch(/refused the connection.*twice.*Start that server/);
  });

  it('still blames a change that leaves Hibernate with a faulty URL', async () => {
    expect(await bootOnDatabase('127.0.0.1:no-port/shop')).toMatch(/^exception: /);
  });

  it('gives up on a taken port', async () => {
    const jar = await buildService({ dependencies: ['spring-boot-starter-web'], files: {} });
    const serviceArgs = ['--server.address=127.0.0.1', `--server.port=${await listen()}`];
    await expect(bootOnce(quickly(jar, { serviceArgs }))).rejects.toThrow(/port.*is taken.*twice.*--server.port=0/);
  });

  it('says which Java the service needs when the JDK is too old', async () => {
    const entries = await readArchive(await buildScenarios());
    entries['BOOT-INF/classes/demo/App.class'][7] = 44 + 90;
    const jar = join(scratch(), 'future.jar');
    await writeArchive(jar, entries);
    await expect(bootOnce(quickly(jar))).rejects.toThrow(/JDK is too old: the service needs Java 90.*--java/);
  });

  it('quotes the JVM when it refuses an argument', async () => {
    const launch = await scenario('', { javaArgs: ['-XX:+NoSuchFlag'] });
    await expect(bootOnce(launch)).rejects.toThrow(/The JVM did not start.*NoSuchFlag/s);
  });

  it('says so when a command starts a JVM that is not Spring Boot', async () => {
    await expect(bootOnce(quickly({ command: 'java -version' }))).rejects.toThrow(
      /without calling SpringApplication.run/,
    );
  });
});

describe('no process is left behind', () => {
  it('kills a service that ignores SIGTERM', async () => {
    const OUT = join(scratch(), 'pids');
    await bootHealthy(await scenario('bean:ignore-sigterm,bean:spawn,after-run:hang', { env: { OUT } }));
    expect(await stillRunning(await pidsIn(OUT))).toEqual([]);
  });

  it.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)('ends the service when Bootgate gets %s', async (signal) => {
    const [directory, temporary] = [scratch(), scratch()];
    const OUT = join(directory, 'pids');
    const launch = await scenario('main:spawn,main:hang', { env: { OUT } });
    const script = join(directory, 'boot.mts');
    const module = new URL('../../src/measure/boot.ts', import.meta.url).href;
    await writeFile(script, `import { bootOnce } from '${module}'; await bootOnce(${JSON.stringify(launch)});`);
    const bootgate = execa(process.execPath, ['--import', 'tsx', script], {
      reject: false,
      env: { TMPDIR: temporary },
    });

    const [jvm, shell, escaped] = await pidsIn(OUT);
    bootgate.kill(signal);
    expect((await bootgate).signal).toBe(signal);
    await expect.poll(() => stillRunning([jvm, shell]), { timeout: 60_000 }).toEqual([]);
    if (signal === 'SIGKILL') {
      // Only the process group can be ended on behalf of a process that was killed outright.
      process.kill(escaped);
    } else {
      await expect.poll(() => stillRunning([escaped]), { timeout: 60_000 }).toEqual([]);
      expect((await readdir(temporary)).filter((name) => name.startsWith('bootgate-'))).toEqual([]);
    }
  });
});

describe('the agent', () => {
  it('reports a hook that did not attach and a fault of its own, and the service starts', async () => {
    const lines: string[] = [];
    // Stands for a Spring version in which a hooked method was renamed.
    const jar = await buildScenarios({
      'org/springframework/orm/jpa/persistenceunit/PersistenceManagedTypesScanner.java':
        'package org.springframework.orm.jpa.persistenceunit; public class PersistenceManagedTypesScanner {}',
    });
    const measurement = await bootOnce(quickly(jar, { env: { SCENARIO: 'bean:agent-fault' } }), {
      progress: (line) => lines.push(line),
    });
    expect(measurement.failure).toBeUndefined();
    expect(measurement.missingHooks).toEqual(['entity-scan:scanPackage']);
    expect(lines).toContainEqual(expect.stringMatching(/could not record.*ArrayIndexOutOfBounds/));
  });

  it("does not use up the service's file descriptors, however many threads it starts", async () => {
    const OUT = join(scratch(), 'descriptors');
    await bootHealthy(await scenario('runner:threads', { env: { OUT } }));
    expect(Number(await readFile(OUT, 'utf8'))).toBeLessThan(400);
  });

  it('records alone, by the documented flag, and leaves the service running', async () => {
    const directory = scratch();
    const [recording, OUT] = [join(directory, 'new', 'boot.jsonl'), join(directory, 'report')];
    const args = [...QUICK_JVM, `-javaagent:dist/bootgate-agent.jar=${recording}`, '-jar', await buildScenarios()];
    const service = execa('java', args, { env: { SCENARIO: 'after-run:report,after-run:hang', OUT }, reject: false });
    onTestFinished(() => void service.kill('SIGKILL'));

    const read = (path: string) => readFile(path, 'utf8').catch(() => '');
    await expect.poll(() => read(recording), { timeout: 240_000 }).toContain('{"t":"end","reason":"ready"');
    await expect.poll(() => read(OUT), { timeout: 60_000 }).toContain('variable SCENARIO');
    expect(await stillRunning([service.pid ?? 0])).toHaveLength(1);
  });

  it('lets the service start when the recording cannot be written', async () => {
    const jar = await buildScenarios();
    const { all } = await execa('java', [...QUICK_JVM, `-javaagent:dist/bootgate-agent.jar=${jar}/x`, '-jar', jar], {
      all: true,
    });
    expect(all).toMatch(/nothing is recorded, because the agent cannot write its file.*Started App/s);
  });
});

import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { bootOnce } from '../../../src/measure/boot.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { buildService } from '../../support/service.ts';
import { findTool } from '../../support/tools.ts';
import { listen } from '../effects/running.ts';
import { services } from './services.ts';

const JAVA_ARGS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

async function built(name) {
  const { jdk, ...spec } = services[name];
  return { jar: await buildService(spec), java: jdk ? `${findTool(`jdk${jdk}`)}/bin/java` : 'java' };
}

/** Without its boots, so that no finding depends on the machine's speed. */
export async function measured(name, options = {}) {
  const { jar, java } = await built(name);
  const measurement = await bootOnce(
    launchOf({ jar }, { java, javaArgs: JAVA_ARGS, serviceArgs: ['--server.port=0'] }),
    options,
  );
  if (measurement.failure) throw new Error(`${name} did not start: ${measurement.failure.sensitive?.log}`);
  return { ...measurement, boots: [] };
}

/** The status and body of `/probe`, from the service without the agent. */
export async function answerOf(name) {
  const { jar, java } = await built(name);
  const { port, close } = await listen();
  await close();
  const service = execa(java, [...JAVA_ARGS, '-jar', jar, '--server.address=127.0.0.1', `--server.port=${port}`], {
    reject: false,
  });
  try {
    while (service.exitCode === null) {
      const response = await fetch(`http://127.0.0.1:${port}/probe?amount=-5`, { redirect: 'manual' }).catch(() => {});
      if (response) return `${response.status} ${await response.text()}`;
      await sleep(300);
    }
    throw new Error(`${name} did not start: ${(await service).stdout}`);
  } finally {
    service.kill('SIGKILL');
  }
}

import { expect, test } from 'vitest';
import { launchOf } from '../../src/model/launch.ts';
import { plainBooter } from '../../src/tune/boot/plain-boot.ts';
import { javaFiles } from '../advise/java-files.ts';
import { buildService } from '../support/service.ts';

const javaArgs = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '--add-opens=java.base/java.lang=ALL-UNNAMED'];

/** The runner notes the JVM's age when it ends, and refuses to run under an agent. */
const files = javaFiles('demo', {
  Last: `@Component class Last implements CommandLineRunner {
    public void run(String... args) throws Exception {
      java.lang.management.RuntimeMXBean jvm = java.lang.management.ManagementFactory.getRuntimeMXBean();
      if (args.length == 0 || jvm.getInputArguments().toString().contains("agent")) throw new IllegalStateException();
      while (jvm.getUptime() < Long.parseLong(args[0])) Thread.sleep(50);
    }
  }`,
});

async function bootWith(boot: string, serviceArgs: string[]) {
  const booter = await plainBooter(launchOf({ jar: await buildService({ boot, files }) }, { javaArgs, serviceArgs }));
  return booter.boot().finally(booter.close);
}

test.each(['1.5.22.RELEASE', '4.0.10'])('on Boot %s the time without the agent includes the runners', async (boot) => {
  const { readyMs, heapBytes, residentBytes } = await bootWith(boot, ['4000']);
  expect(readyMs).toBeGreaterThanOrEqual(3950);
  expect(heapBytes).toBeGreaterThan(1e6);
  if (process.platform === 'linux') expect(residentBytes).toBeGreaterThan(heapBytes);
});

test('a service that fails in a runner has no time', async () => {
  await expect(bootWith('4.0.10', [])).rejects.toThrow('Without the agent the service exited with code 1');
});

import { statSync, writeSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { ownFlags } from '../../src/measure/invocation.ts';
import { findJava } from '../../src/measure/java.ts';
import { Log } from '../../src/measure/log.ts';
import { launchOf } from '../../src/model/launch.ts';
import { pidsIn, stillRunning } from './scenarios.ts';
import { scratch } from './scratch.ts';

describe('findJava', () => {
  async function jdk(): Promise<{ home: string; java: string }> {
    const home = scratch();
    await mkdir(join(home, 'bin'));
    await writeFile(join(home, 'bin', 'java'), '', { mode: 0o755 });
    return { home, java: join(home, 'bin', 'java') };
  }

  it('prefers the chosen JDK, then JAVA_HOME, then the PATH', async () => {
    const [chosen, ofHome, onPath] = [await jdk(), await jdk(), await jdk()];
    const env = { JAVA_HOME: ofHome.home, PATH: join(onPath.home, 'bin') };
    expect(findJava(chosen.home, env)).toBe(chosen.java);
    expect(findJava(chosen.java, env)).toBe(chosen.java);
    expect(findJava(undefined, env)).toBe(ofHome.java);
    expect(findJava(undefined, { PATH: env.PATH })).toBe(onPath.java);
  });

  it('names the setting that points at no JDK', () => {
    const empty = scratch();
    expect(() => findJava(empty, { PATH: empty })).toThrow(`No JDK was found at ${empty}`);
    expect(() => findJava(undefined, { JAVA_HOME: empty })).toThrow(/JAVA_HOME.*Correct or unset/);
    expect(() => findJava(undefined, { PATH: empty })).toThrow(/not on the PATH. Install one/);
  });
});

describe('the processor count', () => {
  const flag = '-XX:ActiveProcessorCount=4';

  it("is the baseline's, unless the user set one", () => {
    const own = '-XX:ActiveProcessorCount=1';
    expect(ownFlags(launchOf({ jar: 'a.jar' }, { processors: 4 }))).toContain(flag);
    expect(ownFlags(launchOf({ jar: 'a.jar' }, { processors: 4, javaArgs: [own] }))).not.toContain(flag);
    expect(ownFlags(launchOf({ jar: 'a.jar' }, { processors: 4, env: { JAVA_TOOL_OPTIONS: own } }))).not.toContain(
      flag,
    );
  });
});

describe('a command', () => {
  it('that does not exist is quoted with its exit code', async () => {
    await expect(bootOnce(launchOf({ command: './no-such-script' }))).rejects.toThrow(/code 127.*no-such-script/s);
  });

  it('that never starts Spring Boot is ended at the timeout', async () => {
    await expect(bootOnce(launchOf({ command: 'sleep 600' }, { timeoutSeconds: 0.2 }))).rejects.toThrow(
      /ran for 0.2 s/,
    );
  });

  it('that fails leaves none of its children behind', async () => {
    const workingDirectory = scratch();
    const launch = launchOf({ command: 'sleep 600 & echo $! > pid; exit 1' }, { workingDirectory });
    await expect(bootOnce(launch)).rejects.toThrow(/exited with code 1/);
    expect(await stillRunning(await pidsIn(join(workingDirectory, 'pid')))).toEqual([]);
  });

  it('is not started in a directory that does not exist', async () => {
    const launch = launchOf({ command: 'true' }, { workingDirectory: join(scratch(), 'gone') });
    await expect(bootOnce(launch)).rejects.toThrow(/working directory .*gone does not exist/);
  });
});

describe('before-boot', () => {
  it("runs first, with the service's variables and without tokens", async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('ACTIONS_RUNTIME_TOKEN', 'token');
    const workingDirectory = scratch();
    const settings = {
      beforeBoot: 'echo "[$DB][$ACTIONS_RUNTIME_TOKEN]" > log',
      env: { DB: 'shop' },
      workingDirectory,
    };
    await expect(bootOnce(launchOf({ command: 'echo service >> log' }, settings))).rejects.toThrow(/without calling/);
    expect(await readFile(join(workingDirectory, 'log'), 'utf8')).toBe('[shop][]\nservice\n');
  });

  it('stops the boot when it fails, and shows its output', async () => {
    const launch = launchOf({ command: 'true' }, { beforeBoot: 'echo no such table >&2; exit 4' });
    await expect(bootOnce(launch)).rejects.toThrow(/before-boot command exited with code 4.*no such table/s);
  });

  it('is ended when it hangs', async () => {
    const launch = launchOf({ command: 'true' }, { beforeBoot: 'sleep 600', timeoutSeconds: 0.2 });
    await expect(bootOnce(launch)).rejects.toThrow(/before-boot command did not end within 0.2 s/);
  });
});

describe('the log', () => {
  it('keeps its end across a trim, without colours or the options that the JVM echoes', () => {
    const path = join(scratch(), 'log');
    const log = new Log(path);
    onTestFinished(() => log.close());
    writeSync(log.descriptor, `${'x'.repeat(9 << 20)}\nbefore\n`);
    log.trim();
    writeSync(log.descriptor, 'Picked up JAVA_TOOL_OPTIONS: -Dpassword=x\n\u001b[31mafter\u001b[0m\n');

    expect(statSync(path).size).toBeLessThan(100);
    expect(log.text().slice(-15)).toBe('x\nbefore\nafter\n');
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { findJava } from '../../../src/measure/java.ts';
import { BASELINE, expectExit, QUICK_JVM, type Stories, textOf } from '../project.ts';
import { jarWith } from '../services.ts';

export function launchStories({ core, more }: Stories): void {
  core('every launch input reaches the service', async ({ hub, check }) => {
    hub.git.commit('main', { 'my app/rules.yml': 'expect:\n  - bean: absent\n    class: demo.Absent\n' });
    const run = hub.pushRun();
    const step = await check(run, [], {
      built: { 'my app/app.jar': await jarWith('telling', 'hangingRunner') },
      env: { JAVA_HOME: '/no/such/jdk' },
      with: {
        'working-directory': 'my app',
        command: 'java -jar app.jar',
        java: findJava(undefined, process.env),
        'java-args': `${QUICK_JVM}\n-Dgreeting="good day"`,
        args: "--first=1 '--second=two words'",
        profiles: 'ci, eu',
        env: '# a comment\nURL=a=b c\n',
        'before-boot': 'echo reset >> resets.txt',
        'ready-at': 'started',
        runs: '2',
        config: 'rules.yml',
      },
    });
    expectExit(step, 0);
    const read = (file: string) => readFileSync(join(step.workspace, 'my app', file), 'utf8');
    expect(read('told.txt').split('\n')).toEqual(
      expect.arrayContaining([
        'greeting=good day',
        'URL=a=b c',
        'sun.java.command=app.jar --first=1 --second=two words',
      ]),
    );
    expect(read('resets.txt')).toBe('reset\nreset\n');
    expect(JSON.parse(textOf(hub.artifactsOf(run, BASELINE)[0])).wiring.profiles).toEqual(['ci', 'eu']);
    expect(step.result.findings).toMatchObject([{ kind: 'expectation' }]);
  });

  more('`timeout` ends a boot that hangs', async ({ hub, check }) => {
    const step = await check(hub.pushRun(), ['hangingRunner'], { with: { timeout: '2' } });
    expect(step.exitCode).not.toBe(0);
    expect(step.log).toMatch(/\b2(\.0)? s/);
    expect(hub.artifacts.filter(({ name }) => name === BASELINE)).toEqual([]);
  });
}

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { type BootOptions, bootOnce } from '../../src/measure/boot.ts';
import { spanKey } from '../../src/model/span.ts';
import { buildService } from '../support/service.ts';
import { quickly } from './scenarios.ts';
import { scratch } from './scratch.ts';

const NO_BACKGROUND_LOADING = '-Dspring.backgroundpreinitializer.ignore=true';

/** `Last` is loaded by the last listener, so the clock stops just after it. */
const WEB = `package demo;
  import org.springframework.web.bind.annotation.*;
  @RestController public class Web {
    @GetMapping("/orders") public String orders() { return "none"; }
    @org.springframework.context.event.EventListener
    void ready(org.springframework.boot.context.event.ApplicationReadyEvent event) throws Exception {
      Class.forName("demo.Last");
    }
  }`;

/** The JVM logs the checksum of each class as it was defined, which is after the agent's rewriting. */
function classesIn(log: string): Map<string, string> {
  const lines = log.matchAll(/^(\S+) source: .*\n.*checksum: (\w+)/gm);
  return new Map([...lines].map(([, name = '', checksum = '']) => [name, checksum]));
}

async function boot(options: BootOptions) {
  const jar = await buildService({
    dependencies: ['spring-boot-starter-web'],
    files: { 'demo/Web.java': WEB, 'demo/Last.java': 'package demo; class Last {}' },
  });
  const file = join(scratch(), 'classes.log');
  const javaArgs = [`-Xlog:class+load=debug:file=${file}:none:filecount=0`, NO_BACKGROUND_LOADING];
  const measurement = await bootOnce(quickly(jar, { javaArgs, serviceArgs: ['--server.port=0'] }), options);
  const [timed = '', afterwards = ''] = (await readFile(file, 'utf8')).split('\ndemo.Last source');
  const spans = measurement.boots[0]?.spans.filter(({ thread }) => thread === 0) ?? [];
  return { measurement, timed, afterwards, spans: spans.map((span) => `${spanKey(span)} × ${span.calls}`).sort() };
}

describe('the boot that also takes the inventory, the requests and the state', () => {
  it('runs the same code as any other until the clock stops', async () => {
    const first = await boot({ wiring: true, state: true });
    const later = await boot({ wiring: false, state: false });
    expect(first.measurement.state).toBeDefined();
    expect(first.measurement.http?.routes).toContainEqual(expect.objectContaining({ path: '/orders', access: 'open' }));

    const springOf = (log: string) => [...classesIn(log)].filter(([name]) => /^org\.springframework[^$]+$/.test(name));
    expect(springOf(first.timed).length).toBeGreaterThan(1000);
    expect(new Map(springOf(first.timed))).toEqual(new Map(springOf(later.timed)));
    expect(first.spans).toEqual(later.spans);

    for (const untimed of [/^bootgate\.agent\.state\./m, /^bootgate\.agent\.requests\./m, /__VM_RedefineClasses__/]) {
      expect(untimed.test(first.afterwards), `${untimed} after the clock`).toBe(true);
      expect(untimed.test(first.timed), `${untimed} while it runs`).toBe(false);
    }
    expect(first.timed.includes('bootgate.agent.dry.DryRecorder')).toBe(false);
  });
});

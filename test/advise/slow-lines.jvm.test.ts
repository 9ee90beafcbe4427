import { beforeAll, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { addSlowLines, worthSampling } from '../../src/advise/slow-lines.ts';
import { recordBoot } from '../../src/measure/boot.ts';
import { sampleBoot } from '../../src/measure/profile.ts';
import type { Finding } from '../../src/model/finding.ts';
import type { Profile } from '../../src/model/profile.ts';
import { plain } from '../../src/model/text.ts';
import { apiClasses } from '../sample/api-classes.ts';
import { buildService } from '../support/service.ts';
import { quickLaunch } from './boot.ts';
import { adviceOn, textOf } from './follow.ts';
import { javaFiles } from './java-files.ts';

/** Set-up is on line 3 and the slow statement on line 4. */
const bean = (name: string, setUp: string, slow: string) => `@Component class ${name} implements InitializingBean {
  public void afterPropertiesSet() throws Exception { ${setUp} long end = System.nanoTime() + 400_000_000L;
    ${slow}
  }
}`;

const REPEAT = 'while (System.nanoTime() < end)';
const LOOPBACK = 'java.net.InetAddress.getLoopbackAddress()';

const BEANS: Record<string, [doing: string, setUp: string, slow: string]> = {
  Sleeper: ['sleeps', '', 'java.util.concurrent.TimeUnit.MILLISECONDS.sleep(700);'],
  Caller: [
    'waits on a socket',
    `var server = new java.net.ServerSocket(0, 1, ${LOOPBACK}); var client = new java.net.Socket(${LOOPBACK}, server.getLocalPort()); client.setSoTimeout(400);`,
    'try (server; client) { client.getInputStream().read(); } catch (java.net.SocketTimeoutException expected) {}',
  ],
  Querier: [
    'runs JDBC calls',
    'var sql = Database.CONNECTION.createStatement(); int n = 50000;',
    `for (int i = 0; i < 150; i++) sql.execute("select sum(mod(x, 7)) from system_range(1, " + n++ + ")");`,
  ],
  Filer: [
    'reads or writes files',
    'var file = java.io.File.createTempFile("filer", null); var out = new java.io.RandomAccessFile(file, "rw"); file.delete(); var block = new byte[1 << 20];',
    `try (out) { ${REPEAT} { out.seek(0); out.write(block); } }`,
  ],
  Blocked: ['waits for a lock or another thread', 'Holder.hold();', 'Holder.enter();'],
  Waiter: [
    'waits for a lock or another thread',
    '',
    'new java.util.concurrent.CountDownLatch(1).await(400, java.util.concurrent.TimeUnit.MILLISECONDS);',
  ],
  Loader: ['loads classes', '', 'for (String name : Names.ALL) Class.forName(name);'],
  Hasher: [
    'uses CPU time',
    'var digest = java.security.MessageDigest.getInstance("MD5"); var block = new byte[1 << 16];',
    `${REPEAT} digest.update(block);`,
  ],
};

const classes = apiClasses('bulk', 1500);
const classNames = Object.keys(classes).map((path) => path.replace('.class', '').replaceAll('/', '.'));

const files = javaFiles('demo', {
  ...Object.fromEntries(Object.entries(BEANS).map(([name, [, setUp, slow]]) => [name, bean(name, setUp, slow)])),
  Names: `class Names { static final String[] ALL = ${JSON.stringify(classNames.join())}.split(","); }`,
  Database: `class Database { static final java.sql.Connection CONNECTION = open();
    static java.sql.Connection open() { try { return java.sql.DriverManager.getConnection("jdbc:h2:mem:"); } catch (Exception e) { throw new Error(e); } } }`,
  Connects: '@Component class Connects { Object connection = Database.CONNECTION; }',
  Holder: `class Holder { static volatile boolean held;
    static synchronized void keep() { held = true; try { Thread.sleep(900); } catch (InterruptedException e) {} }
    static void hold() { new Thread(Holder::keep).start(); while (!held) Thread.yield(); }
    static void enter() { synchronized (Holder.class) { held = false; } } }`,
  Asker: '@Component class Asker { Asker(ApplicationContext context) { context.getBean(kit.Slow.class); } }',
  Wires: '@Configuration @Import(kit.Slow.class) class Wires {}',
});
const kit = javaFiles('kit', { Slow: 'public class Slow { public Slow() throws Exception {\nThread.sleep(300); } }' });

let jar: string;
let profile: Profile;

beforeAll(async () => {
  const libraries = { 'kit-1.0': { files: { ...kit, ...classes } } };
  jar = await buildService({ dependencies: ['com.h2database:h2'], files, libraries });
  profile = await sampleBoot(quickLaunch(jar));
});

function slower(key: string): Finding {
  const timing = { headMs: 400, deltaMs: 400, nature: 'computes' as const, spans: [key] };
  return { id: `slower:${key}`, kind: 'slower', subject: key, level: 'warn', title: [key], evidence: { timing } };
}

const explained = (key: string) => addSlowLines([slower(key)], profile)[0];

test.each(Object.keys(BEANS).filter((name) => name !== 'Blocked'))('%s is traced to its line and activity', (name) => {
  const { why = [], evidence } = explained(`bean:${name.toLowerCase()}`);
  expect(plain(why)).toBe(`${BEANS[name][0]} in ${name}.afterPropertiesSet, line 4`);
  expect(evidence.frame).toEqual({
    class: `demo.${name}`,
    method: 'afterPropertiesSet',
    file: `${name}.java`,
    line: 4,
  });
});

test("a bean blocked on a monitor is traced to the innermost of the service's frames", () => {
  expect(plain(explained('bean:blocked').why ?? [])).toBe(`${BEANS.Blocked[0]} in Holder.enter, line 5`);
});

test("a library's bean is traced to the library, not to the code that asked for it", () => {
  expect(plain(explained('bean:kit.Slow').why ?? [])).toBe('sleeps in the constructor of Slow, line 3');
});

test('a span without samples, or with framework code alone, is left as it was', () => {
  for (const key of ['bean:absent', 'phase:jvm', 'phase:refresh']) expect(explained(key)).toEqual(slower(key));
});

test('an ordinary boot takes no samples, and a first report names the line of a slow bean', async () => {
  const { measurement, extra } = await recordBoot(quickLaunch(jar));
  expect(extra.map((record) => record.t)).not.toContain('samples');
  expect(worthSampling([slower('bean:sleeper')], measurement, true)).toBe(true);
  expect(worthSampling([slower('scan:demo')], measurement, true)).toBe(false);
  const advice = adviceOn(advise(measurement, profile), 'defer-bean:sleeper');
  expect(textOf(advice)).toContain('It sleeps in Sleeper.afterPropertiesSet, line 4.');
});

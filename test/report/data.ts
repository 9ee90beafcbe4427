import type { Access, Route } from '../../src/model/effects.ts';
import type { Finding } from '../../src/model/finding.ts';
import type { Boot, Failure, Measurement } from '../../src/model/measurement.ts';
import { RESULT_FORMAT, type Result } from '../../src/model/result.ts';
import type { Setting, Settings } from '../../src/model/settings.ts';
import type { Span } from '../../src/model/span.ts';
import { say } from '../../src/model/text.ts';
import type { Bean } from '../../src/model/wiring.ts';
import { summarise } from '../../src/report/summary.ts';

type Tree = Partial<Span> & Pick<Span, 'kind' | 'name' | 'wall'> & { children?: Tree[] };

/** Lays spans end to end, each one's own time before its children. */
export function bootOf(roots: Tree[]): Boot {
  const spans: Span[] = [];
  const clocks = [0, 0];
  function add({ children = [], ...given }: Tree, parent: number) {
    const { wall, thread = 0 } = given;
    const start = clocks[thread];
    const span = {
      context: '',
      parent,
      thread,
      start,
      total: 0,
      calls: 1,
      cpu: wall,
      queue: 0,
      gc: 0,
      bytes: 0,
      classes: 0,
      ...given,
    };
    const index = spans.push(span) - 1;
    clocks[thread] += wall;
    for (const child of children) add(child, index);
    span.total = clocks[thread] - start;
  }
  for (const root of roots) add(root, -1);
  return { wallMs: clocks[0], agentMs: 0, milestones: { ready: clocks[0] }, threads: ['main', 'pool-1'], spans };
}

export const phase = (name: string, wall: number, ...children: Tree[]): Tree => ({
  kind: 'phase',
  name,
  wall,
  children,
});

/** 1,000 ms outside the beans. */
export function bootWith(beans: Record<string, number>, background: Tree[] = []): Boot {
  const scan: Tree = {
    kind: 'scan',
    name: 'acme.users',
    wall: 200,
    scan: { examined: 4100, found: 3, askedBy: 'shop.App' },
  };
  const created = Object.entries(beans).map(([name, wall]): Tree => ({ kind: 'bean', name, wall }));
  const steps = [
    phase('invokeBeanFactoryPostProcessors', 300, scan),
    { ...phase('finishBeanFactoryInitialization', 50), children: created },
  ];
  return bootOf([
    phase('jvm', 400),
    phase('run', 50, phase('refreshContext', 0, phase('refresh', 0, ...steps))),
    ...background,
  ]);
}

export function beanOf(name: string, dependencies: string[] = []): Bean {
  const origin = { how: 'method', class: 'shop.Setup', method: name, owner: 'own' } as const;
  return { name, context: '', class: 'shop.Thing', types: [], origin, dependencies, created: true };
}

export function measurementOf(boots: Boot[], beans?: Bean[]): Measurement {
  const timed = boots[0]?.spans.filter(({ kind }) => kind === 'bean').map(({ name }) => beanOf(name));
  return {
    name: 'shop',
    createdAt: '2026-01-02T03:04:05.000Z',
    commit: 'a1b2c3d4e5f60718293a4b5c6d7e8f9012345678',
    environment: {
      javaVersion: '17.0.15',
      javaVendor: 'Debian',
      os: 'Linux',
      arch: 'amd64',
      cpuModel: 'cpu',
      processors: 2,
      collector: 'Serial',
      jvmFlags: [],
      schedulerClock: true,
      readyAt: 'ready',
    },
    boots,
    wiring: {
      mainClass: 'shop.App',
      bootVersion: '3.5.16',
      aot: false,
      profiles: [],
      beans: beans ?? timed ?? [],
      conditions: [],
      autoConfigurations: [],
      exclusions: [],
      configurations: [],
      scans: [],
      unscanned: [],
      ownClasses: 10,
      overrides: [],
      jars: [],
    },
    missingHooks: [],
  };
}

export const quick = measurementOf([bootWith({ priceCache: 40, cacheManager: 10 })]);
export const slow = measurementOf([bootWith({ priceCache: 1700, cacheManager: 10 })]);

export function resultOf(given: Partial<Result> = {}): Result {
  return {
    format: RESULT_FORMAT,
    name: 'shop',
    verdict: given.findings?.some(({ level }) => level === 'fail') ? 'fail' : 'pass',
    reportOnly: false,
    findings: [],
    advice: [],
    notices: [],
    headline: { baseMs: 1050, deltaMs: 12, lowMs: -40, highMs: 60, machineFactor: 1.25, paired: false },
    base: summarise(quick),
    head: summarise(quick),
    ...given,
  };
}

export const replaced: Finding = {
  id: 'bean-replaced:cacheManager:1f2e',
  kind: 'bean-replaced',
  subject: 'cacheManager',
  level: 'fail',
  title: say`${'cacheManager'} now comes from Spring Boot.`,
  why: say`${'acme.cache'} is no longer scanned.`,
  fix: say`Add ${'@Import(CacheSetup.class)'}.`,
  cascade: [say`${'cacheWarmer'} is gone`],
  evidence: { before: 'acme.cache.CacheSetup#cacheManager', after: 'RedisCacheConfiguration#cacheManager' },
};

export const slower: Finding = {
  id: 'slower:bean:priceCache',
  kind: 'slower',
  subject: 'priceCache',
  level: 'fail',
  title: say`bean ${'priceCache'}`,
  why: say`waits on a socket in ${'PriceCache.preload'}, line 31`,
  evidence: { timing: { baseMs: 40, headMs: 1700, deltaMs: 1660, nature: 'waits', spans: ['bean:priceCache'] } },
};

export const regression = resultOf({
  findings: [replaced, slower],
  headline: { baseMs: 1050, deltaMs: 1660, lowMs: 1500, highMs: 1900, machineFactor: 1.25, paired: false },
  head: summarise(slow),
});

export const failure: Failure = {
  reason: 'exception',
  cause: 'A bean could not be created.',
  fix: 'Read the log.',
  exceptionClass: 'java.lang.IllegalStateException',
  bean: 'priceCache',
  frame: { class: 'shop.PriceCache', method: 'preload', file: 'PriceCache.java', line: 31 },
  sensitive: { analysis: 'analysis with SECRET-1', stack: 'stack with SECRET-2', log: 'log with SECRET-3' },
};

const route = (name: string, access: Access = 'closed'): Route => ({
  method: 'GET',
  path: `/${name}`,
  kind: 'controller',
  context: '',
  handler: `shop.Orders#${name}`,
  access,
});

const settingsOf = (keys: Setting[]): Settings => ({
  files: [{ name: 'application.yml', kind: 'configuration', loaded: true }],
  keys,
  prefixes: [],
  unsetKeys: [],
  defaults: {},
  otherSources: [],
  dataSources: [],
  unknown: [],
});

const redisHost = { key: 'spring.redis.host', file: 0, line: 14 };
const removedKey = { removed: true, replacement: 'spring.data.redis.host' };

/** A change that loses a route, opens one, adds one, stops a job and leaves a key unread. */
export const withEffects: Record<'base' | 'head', Measurement> = {
  base: {
    ...quick,
    http: { routes: [route('orders'), route('probe'), route('old')] },
    jobs: { started: [{ kind: 'scheduled', context: '', class: 'shop.Reports', method: 'nightly', trigger: 'cron' }] },
    settings: settingsOf([
      { key: 'shop.page-size', file: 0, line: 2, read: true },
      { ...redisHost, read: true },
    ]),
  },
  head: {
    ...quick,
    http: { routes: [route('orders'), route('probe', 'open'), route('fresh')] },
    jobs: { started: [] },
    settings: settingsOf([
      { key: 'shop.pageSize', file: 0, line: 2, read: true },
      { ...redisHost, read: false, deprecation: removedKey },
    ]),
  },
};

import { describe, expect, test } from 'vitest';
import { effectKindTable } from '../../../src/model/kinds/effects.ts';
import { judged } from './judged.ts';
import { recorded } from './recorded.ts';

const titles = (findings, kind) => findings.filter((finding) => finding.kind === kind).map(({ title }) => title);
const routeAt = ({ http }, path) => http.routes.find((route) => route.path === path);
const effects = (base, head) => judged(base, head).all.filter(({ kind }) => kind in effectKindTable);
const edited = (name, edit) => judged(recorded(name), recorded(name, edit));

describe('stays quiet', () => {
  test('on a renamed controller, job class and runner, a new route and a deleted one', () => {
    const { all, alarms, notices } = judged(recorded('backOffice'), recorded('refactored'));
    expect([alarms, notices, titles(all, 'jobs')]).toEqual([[], [], []]);
    expect(titles(all, 'routes')).toEqual(['1 route removed: GET /old.', '1 route added: GET /new.']);
  });

  test.each([
    ['2.0.9.RELEASE', '2.7.18'],
    ['3.5.16', '4.2.0'],
  ])('on what Boot renames from %s to %s', (from, to) => {
    const [base, head] = [recorded(from), recorded(to)];
    expect(head.http.filters).not.toEqual(base.http.filters);
    expect(effects(base, head).filter(({ level }) => level !== 'note')).toEqual([]);
  });

  test('on a renamed path variable, and on a method that another mapping now covers', () => {
    const { all } = edited('3.5.16', (head) => {
      routeAt(head, '/orders/{id}').path = '/orders/{number:\\d{4}}';
      routeAt(head, '/denied').method = '*';
    });
    expect(all).toEqual([]);
  });

  test('on an own thread pool whose lifecycle comes or goes with Spring, though not when it starts on the same Boot', () => {
    const pool = { name: 'pool', class: 'org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor' };
    const withPool = (name, starts) =>
      recorded(name, ({ wiring, jobs }) => {
        wiring.beans.push({ ...wiring.beans.find(({ origin }) => origin.class?.startsWith('shop.')), ...pool });
        if (starts) jobs.started.push({ kind: 'lifecycle', context: '', bean: pool.name, class: pool.class });
      });
    const notes = (from) => titles(judged(withPool(from, false), withPool('3.5.16', true)).all, 'jobs');
    expect(notes('2.7.18')).toEqual([]);
    const reverted = judged(withPool('3.5.16', true), withPool('2.7.18', false)).all;
    expect(titles(reverted, 'jobs')).toEqual([]);
    expect(notes('3.5.16')).toEqual(['Work that starts by itself was added: pool.']);
  });

  test("on Boot's runner under a new name", () => {
    const withRunner = (name, bean) =>
      recorded(name, ({ jobs }) => {
        jobs.started.push({ kind: 'runner', context: '', bean, class: `org.springframework.boot.J${bean.slice(1)}` });
      });
    const base = withRunner('2.0.9.RELEASE', 'jobLauncherCommandLineRunner');
    const head = withRunner('2.7.18', 'jobLauncherApplicationRunner');
    expect(effects(base, head).filter(({ kind }) => kind.startsWith('job'))).toEqual([]);
  });
});

describe('reports', () => {
  test('the routes that Spring Security 6 denies for want of a rule', () => {
    const closed = judged(recorded('2.7.18'), recorded('3.5.16')).alarms.find(({ kind }) => kind === 'route-closed');
    expect(closed).toMatchObject({ subject: 'GET /unnamed', why: expect.stringContaining('since version 6') });
  });

  test('one method of a route that answers all', () => {
    const { alarms } = edited('3.5.16', (head) => delete routeAt(head, '/basket').accessByMethod.POST);
    expect(titles(alarms, 'route-opened')).toEqual(['POST /basket is now open to anyone.']);
  });

  test("a filter that moves past Spring Security's", () => {
    const { alarms } = edited('3.5.16', ({ http }) => {
      const at = http.filters.findIndex(({ bean }) => bean === 'audit');
      http.filters.push(...http.filters.splice(at, 1));
    });
    expect(alarms).toMatchObject([
      { level: 'warn', title: 'The filter springSecurityFilterChain now runs before audit.' },
    ]);
  });

  test('that it does not know why a task stopped', () => {
    const { alarms } = edited('backOffice', ({ jobs }) => {
      jobs.started = jobs.started.filter(({ kind }) => kind !== 'scheduled');
    });
    expect(alarms).toMatchObject([{ kind: 'job-stopped', level: 'warn', why: expect.stringContaining('not known') }]);
  });

  test('a task whose bean is still defined but no longer created', () => {
    const { alarms } = edited('backOffice', ({ jobs, wiring }) => {
      jobs.started = jobs.started.filter(({ kind }) => kind !== 'scheduled');
      Object.assign(
        wiring.beans.find(({ name }) => name === 'reports'),
        { created: false, lazy: true },
      );
    });
    expect(alarms).toMatchObject([
      { kind: 'job-stopped', subject: 'Reports#nightly', fix: expect.stringContaining('@Lazy') },
    ]);
  });

  test('an endpoint with the overridden key that exposed it', () => {
    const key = 'management.endpoints.web.exposure.include';
    const own = { name: 'application.properties', kind: 'configuration', loaded: true };
    const settings = (files, setting) => ({
      ...{ files, keys: [{ key, read: true, ...setting }], prefixes: [], unsetKeys: [], defaults: {} },
      ...{ otherSources: [], dataSources: [], unknown: [] },
    });
    const base = recorded('3.5.16', (boot) => {
      boot.http.routes = boot.http.routes.filter(({ endpoint }) => endpoint !== 'loggers');
      boot.settings = settings([own], { file: 0 });
    });
    const head = recorded('3.5.16', (boot) => {
      boot.settings = settings([own, { ...own, jar: 'acme-client' }], { file: 1, overrides: [{ file: 0 }] });
    });
    expect(judged(base, head).all).toMatchObject([
      {
        kind: 'endpoint-exposed',
        level: 'fail',
        why: expect.stringContaining(`${key} is overridden by application.properties in acme-client`),
        fix: expect.stringContaining(`Set ${key} in your own config/application.properties`),
        explainedBy: [{ kind: 'setting-overridden', subject: key }],
      },
    ]);
  });

  test('another set of routes under another id, so that an acceptance covers no later change', () => {
    const opening = (...paths) =>
      edited('3.5.16', (head) => {
        for (const path of paths) routeAt(head, path).access = 'open';
      }).alarms[0];
    const [one, two] = [opening('/admin/users'), opening('/admin/users', '/denied')];
    expect(two.subject).toBe(one.subject);
    expect(two.id).not.toBe(one.id);
  });
});

describe('what was not recorded is unknown', () => {
  test('in a baseline of the first release', () => {
    const old = recorded('backOffice', (base) => Object.assign(base, { http: undefined, jobs: undefined }));
    const { all, notChecked } = judged(old, recorded('switchedOff'));
    expect(all.filter(({ kind }) => /^(route|job|filter)/.test(kind))).toEqual([]);
    expect(all.filter(({ level }) => level === 'fail').map(({ kind }) => kind)).toEqual(Array(3).fill('bean-lost'));
    expect(notChecked).toEqual([
      'routes, filters, access, the JSON mapper and jobs, which the baseline lacks (the next push to the base branch records them)',
    ]);
  });

  test('in a kind of job that could not be read', () => {
    const { all, notChecked } = edited('backOffice', ({ jobs }) => {
      jobs.started = jobs.started.filter(({ kind }) => kind !== 'scheduled');
      jobs.gaps = [{ part: 'scheduled', reason: 'the agent met a java.lang.NoSuchMethodError' }];
    });
    expect([all, notChecked]).toEqual([
      [],
      [expect.stringContaining('scheduled tasks, which the agent could not record because the agent met')],
    ]);
  });

  test('in a route whose access can no longer be told', () => {
    const { all, notChecked } = edited('3.5.16', (head) => {
      head.http.routes.sort((a, b) => (b.path === '/denied') - (a.path === '/denied'));
      routeAt(head, '/denied').access = 'unknown';
    });
    expect(all).toEqual([]);
    expect(notChecked.join()).toMatch(/who may reach .*GET \/denied/);
  });

  test("in a dry boot, which still shows a controller's routes go", () => {
    const [base, head] = ['backOffice', 'switchedOff'].map((name) =>
      recorded(name, (boot) => {
        const routes = boot.http.routes.map(({ access, decidedBy, chain, ...route }) => route);
        Object.assign(boot, { http: { routes }, jobs: undefined });
      }),
    );
    expect(effects(base, head)).toMatchObject([{ kind: 'route-lost', subject: 'GET /console' }]);
  });
});

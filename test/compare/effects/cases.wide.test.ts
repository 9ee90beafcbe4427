import { expect, test } from 'vitest';
import { services } from './cases.ts';
import { judged } from './judged.ts';
import { whileRunning } from './running.ts';

const PATHS = ['/probe', '/console', '/actuator/prometheus', '/actuator/env'];
const runs = new Map();

/** The service's measurement, and its real answer to a GET of each path. */
function run(name) {
  const ask = async (send) => {
    const answers = {};
    for (const path of PATHS) answers[path] = await send('GET', path);
    return answers;
  };
  if (!runs.has(name)) runs.set(name, whileRunning(services[name], ask));
  return runs.get(name);
}

async function change(from, to, path = '/probe') {
  const [base, head] = [await run(from), await run(to)];
  const answers = [base, head].map(({ answer }) => answer[path]);
  return {
    ...judged(base.measurement, head.measurement),
    statuses: answers.map(({ status }) => status),
    bodies: answers.map(({ body }) => body),
  };
}

const has = (text) => expect.stringContaining(text);

test('a narrowed chain warns that the route is open, until a last chain covers it', async () => {
  expect(await change('wholeChain', 'narrowChain')).toMatchObject({
    statuses: [401, 200],
    alarms: [
      {
        kind: 'route-opened',
        level: 'warn',
        title: 'GET /probe is now open to anyone.',
        why: has('Access#chain no longer covers'),
        fix: has('add a last chain with anyRequest().authenticated()'),
      },
    ],
  });
  expect(await change('wholeChain', 'lastChain')).toMatchObject({ statuses: [401, 401], alarms: [] });
});

test('a view controller that opens warns, and one that is deleted is a note', async () => {
  expect(await change('closedView', 'openView')).toMatchObject({
    statuses: [401, 200],
    alarms: [{ kind: 'route-opened', level: 'warn', title: 'GET /probe is now open to anyone.' }],
  });
  const { alarms, all } = await change('closedView', 'noViews');
  expect(alarms).toEqual([]);
  expect(all.map(({ title }) => title)).toContain('2 routes removed: GET / and GET /probe.');
});

test('view controllers are not new against a baseline that did not record them', async () => {
  const { measurement } = await run('closedView');
  const routes = measurement.http.routes.filter(({ kind }) => kind !== 'url-mapping');
  expect(routes.length).toBe(measurement.http.routes.length - 2);
  const older = { ...measurement, http: { ...measurement.http, routes, hasUrlMappings: undefined } };
  expect([...judged(older, measurement).all, ...judged(measurement, older).all]).toEqual([]);
});

test('the security starter warns with the routes and the jar, until they are permitted', async () => {
  expect(await change('unsecured', 'secured')).toMatchObject({
    statuses: [200, 401],
    alarms: [
      {
        kind: 'route-closed',
        level: 'warn',
        title: 'GET /probe now refuses anonymous requests.',
        why: has('spring-security-web was added'),
        fix: has('permitAll() in a SecurityFilterChain'),
      },
    ],
  });
  expect(await change('unsecured', 'permitted')).toMatchObject({ statuses: [200, 200], alarms: [] });
});

test('losing the security starter fails', async () => {
  expect(await change('secured', 'unsecured')).toMatchObject({
    statuses: [401, 200],
    alarms: [{ kind: 'route-opened', level: 'fail', why: has('spring-security-web was removed') }],
  });
});

test('an own mapper that Boot 4 ignores fails, until it is declared as a JsonMapper', async () => {
  expect(await change('ownMapper', 'ignoredMapper')).toMatchObject({
    bodies: ['{"order_id":7}', '{"orderId":7}'],
    alarms: [
      {
        kind: 'json-mapper',
        level: 'fail',
        title: 'jacksonJsonMapper now serves JSON in place of objectMapper.',
        fix: 'Change the return type of Json#objectMapper to tools.jackson.databind.json.JsonMapper.',
      },
    ],
  });
  const fixed = await change('ownMapper', 'jsonMapper');
  expect(fixed).toMatchObject({ bodies: ['{"order_id":7}', '{"order_id":7}'], alarms: [] });
});

test('the web starter in a WebFlux service is one failure, until the type is pinned', async () => {
  expect(await change('reactive', 'servlet')).toMatchObject({
    statuses: [200, 404],
    alarms: [
      {
        kind: 'web-stack',
        level: 'fail',
        title: 'The service was reactive and is now a servlet application, on Tomcat. GET /probe is gone.',
        why: has('spring-webmvc was added'),
        fix: has('set spring.main.web-application-type=reactive, and exclude any server that it brings'),
      },
    ],
  });
  expect(await change('reactive', 'keptReactive')).toMatchObject({ statuses: [200, 200], alarms: [] });
});

test('a batch job that stops on Boot 3 fails with the annotation, until that is removed', async () => {
  const trailingSlash = { kind: 'response-changed', level: 'warn', subject: 'GET /probe/' };
  expect(await change('batch2', 'batch3')).toMatchObject({
    bodies: ['job ran: true', 'job ran: false'],
    alarms: [
      {
        kind: 'job-stopped',
        level: 'fail',
        title: 'jobLauncherApplicationRunner no longer runs.',
        why: has('@EnableBatchProcessing'),
        fix: expect.stringMatching(/remove @EnableBatchProcessing/i),
      },
      trailingSlash,
    ],
  });
  expect(await change('batch2', 'batch3Plain')).toMatchObject({
    bodies: ['job ran: true', 'job ran: true'],
    alarms: [trailingSlash],
  });
});

test('a Prometheus registry that takes its endpoint away fails with the versions, until the old one is back', async () => {
  expect(await change('prometheus12', 'prometheus13', '/actuator/prometheus')).toMatchObject({
    statuses: [200, 404],
    alarms: [
      {
        kind: 'route-lost',
        level: 'fail',
        title: 'GET /actuator/prometheus is gone.',
        why: expect.stringMatching(/micrometer-registry-prometheus.*1\.12\.6.*1\.13\.0/),
        fix: has('1.12.6'),
      },
    ],
  });
  const fixed = await change('prometheus12', 'envExcluded', '/actuator/prometheus');
  expect(fixed).toMatchObject({ statuses: [200, 200], alarms: [] });
});

test('an endpoint that newly shows the settings to anyone fails, until it is excluded', async () => {
  expect(await change('prometheus12', 'envExposed', '/actuator/env')).toMatchObject({
    statuses: [404, 200],
    alarms: [
      {
        kind: 'endpoint-exposed',
        level: 'fail',
        title: 'GET /actuator/env is now exposed to anyone.',
        fix: has('management.endpoints.web.exposure.exclude'),
      },
    ],
  });
  const fixed = await change('prometheus12', 'envExcluded', '/actuator/env');
  expect(fixed).toMatchObject({ statuses: [404, 404], alarms: [] });
});

test('deleted annotations are reported by what they did, until they are restored', async () => {
  const { alarms, statuses } = await change('backOffice', 'switchedOff');
  expect(statuses).toEqual([403, 200]);
  expect((await change('backOffice', 'switchedOff', '/console')).statuses[1]).not.toBe(200);
  expect(alarms).toMatchObject([
    { kind: 'route-opened', level: 'fail', subject: 'GET /probe', fix: has('restore @EnableMethodSecurity') },
    { kind: 'job-stopped', level: 'fail', subject: 'Reports#nightly', fix: has('restore @EnableScheduling') },
    { kind: 'filter-changed', level: 'fail', subject: 'audit', why: has('acme.tools is no longer scanned') },
    { kind: 'route-lost', level: 'warn', subject: 'GET /console', fix: has('scan acme.tools again') },
  ]);
  expect(await change('backOffice', 'refactored')).toMatchObject({ statuses: [403, 403], alarms: [] });
});

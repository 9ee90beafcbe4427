import { expect, onTestFinished, test } from 'vitest';
import { jobLabel } from '../../../src/model/effects.ts';
import { DEFAULT_BOOT } from '../../support/service.ts';
import { listeningService, reactiveService, servletService } from './full-services.ts';
import { judged } from './judged.ts';
import { recordAndConfirm } from './recording.ts';
import { listen, shop, sources, starters, whileRunning } from './running.ts';

test.each([
  ['1.5.22.RELEASE', 'open', 'jacksonObjectMapper', { 'GET /health': 'open' }],
  ['2.0.9.RELEASE', 'open', 'jacksonObjectMapper', { 'GET /actuator/health': 'open' }],
  ['2.7.18', 'open', 'jacksonObjectMapper', { 'GET /actuator/health': 'open', 'GET /fn/stock/{id}': 'closed' }],
  ['4.2.0', 'role', 'jacksonJsonMapper', { 'GET /actuator/health': 'open', 'GET /fn/stock/{id}': 'closed' }],
])('a servlet service on Boot %s is recorded as real requests find it', async (boot, unnamed, mapper, more) => {
  const { http, access } = await recordAndConfirm(servletService(boot));
  expect(http).toMatchObject({ type: 'servlet', server: 'Tomcat', json: { bean: mapper } });
  expect(access).toMatchObject({ 'GET /public/sales': 'role', 'GET /unnamed': unnamed, '/raw/*': 'open', ...more });
});

test.each([
  ['2.0.9.RELEASE', 'jacksonObjectMapper'],
  [DEFAULT_BOOT, 'jacksonObjectMapper'],
  ['4.2.0', 'jacksonJsonMapper'],
])('a reactive service on Boot %s is recorded as real requests find it', async (boot, mapper) => {
  const { http, access } = await recordAndConfirm(reactiveService(boot));
  expect(http).toMatchObject({ type: 'reactive', server: 'Netty', json: { bean: mapper } });
  expect(access).toMatchObject({
    'GET /unnamed': 'role',
    'GET /fn/stock/{id}': 'closed',
    'GET /actuator/health': 'open',
  });
});

test('the Kafka, Rabbit and JMS listeners that started are recorded', async () => {
  const broker = await listen();
  onTestFinished(broker.close);
  const { http, jobs } = (await whileRunning(listeningService(DEFAULT_BOOT, broker.port))).measurement;
  const listeners = jobs.started.filter(({ kind }) => kind === 'listener');
  expect(listeners.map((job) => [jobLabel(job), job.bean, job.trigger])).toEqual([
    ['shop.Inbox#mail', 'inbox', 'JMS'],
    ['shop.Inbox#order', 'inbox', 'Kafka'],
    ['shop.Inbox#payment', 'inbox', 'Rabbit'],
  ]);
  expect(http).toMatchObject({ type: 'none', routes: [], filters: [] });
});

test('what cannot be recorded is said, and a fault in recording does not reach the service', async () => {
  const classes = {
    'shop.Probe': '@RestController public class Probe { @GetMapping("/probe") public String probe() { return "ok"; } }',
    'shop.Broken': `@Component @Lazy(false) public class Broken implements ScheduledTaskHolder {
      public java.util.Set<ScheduledTask> getScheduledTasks() { throw new AssertionError("hunter2"); }
      @Bean CommandLineRunner importer() { return args -> {}; } }`,
  };
  const service = {
    dependencies: starters('web'),
    args: ['--spring.main.lazy-initialization=true'],
    files: { ...shop(), ...sources(classes, ['web.bind.annotation', 'scheduling.config']) },
  };
  const { measurement, log, answer } = await whileRunning(service, (send) => send('GET', '/probe'));
  expect(answer).toEqual({ status: 200, body: 'ok' });
  expect(log + JSON.stringify(measurement)).not.toContain('hunter2');
  expect(measurement.http.routes.map(({ path }) => path)).toContain('/probe');
  expect(measurement.jobs.started.map(jobLabel)).toContain('importer');
  expect(judged(undefined, measurement).notChecked).toContainEqual(
    expect.stringContaining('scheduled tasks, which the agent could not record'),
  );
});

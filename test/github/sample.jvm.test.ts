import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FakeGitHub } from '../support/fake-github/github.ts';
import { renderedOnGitHub } from '../support/fake-github/markdown.ts';
import { ROOT, runStep } from '../support/fake-github/runner.ts';
import type { Run } from '../support/fake-github/state.ts';
import { buildBadSample, buildGoodSample } from '../support/sample.ts';
import { BASELINE, expectExit, QUICK_JVM, textOf } from './project.ts';
import { inCheckout } from './services.ts';

test('a push stores the baseline, a bad pull request fails, and its fix turns the same comment green', async () => {
  const hub = await FakeGitHub.start();
  onTestFinished(() => hub.stop());
  const [good, bad] = [await buildGoodSample(), await buildBadSample()];
  const step = (run: Run, jar: string, inputs = {}) =>
    runStep(hub, run, { built: { 'target/shop-1.0.jar': jar }, with: { 'java-args': QUICK_JVM, ...inputs } });
  const priceCache = 'shop/PriceCache.java';
  const source = readFileSync(join(ROOT, 'test/sample/shop', priceCache), 'utf8');
  // Two boots are a thin baseline, so small differences are not reported. The limits for failing are the defaults.
  const policy = 'limits:\n  warn: 400ms\n  first-boot: 10m\n';
  const main = hub.git.commit('main', { ...inCheckout({ [priceCache]: source }), '.bootgate.yml': policy });

  const push = hub.pushRun();
  expectExit(await step(push, good, { runs: '2' }), 0);
  expect(hub.artifactsOf(push, BASELINE)).toHaveLength(1);

  const pull = hub.openPull();
  const run = hub.pullRun(pull);
  const failed = await step(run, bad);
  expectExit(failed, 1);
  expect(failed.outputs).toMatchObject({ verdict: 'fail', compared: 'true', 'baseline-commit': main });
  expect(failed.restCalls.length).toBeLessThanOrEqual(10);
  expect(pull.comments).toHaveLength(1);
  const { id, body } = pull.comments[0];
  const { unfolded, text } = renderedOnGitHub(body);
  expect(unfolded).toMatch(/^\s*❌ shop: cacheManager was replaced, and the service starts [\d.]+ m?s slower/);
  expect(unfolded).toContain('bean priceCache');
  expect(unfolded).toContain(
    "cacheManager is still a RedisCacheManager, but now comes from Boot's RedisCacheConfiguration",
  );
  expect(text).toMatch(/Phases[\s\S]*Slowest beans/);
  expect(renderedOnGitHub(failed.summary).unfolded).toContain('cacheManager was replaced');
  expect(failed.commands).toContainEqual(expect.objectContaining({ file: `src/main/java/${priceCache}` }));
  const [report] = hub.artifactsOf(run, 'bootgate-report-shop.html');
  expect(textOf(report)).toContain('priceCache');
  expect(body).toContain(`/actions/runs/${run.id}/artifacts/${report.id}`);

  hub.git.commit(pull.branch);
  const fixed = await step(hub.pullRun(pull), good, { runs: '1' });
  expectExit(fixed, 0);
  expect(pull.comments.map((comment) => comment.id)).toEqual([id]);
  expect(renderedOnGitHub(pull.comments[0].body).unfolded).toMatch(/^\s*✅ shop/);
});

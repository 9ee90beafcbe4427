import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, expect, type TestContext, test } from 'vitest';
import { type HtmlInput, renderHtml } from '../../src/report/html.ts';
import { summarise } from '../../src/report/summary.ts';
import { requireTool } from '../support/tools.ts';
import { beanOf, bootWith, failure, measurementOf, quick, regression, resultOf, withEffects } from './data.ts';
import { HOSTILE_NAMES, hostileResult } from './hostile.ts';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const PATIENCE = { timeout: 60_000 };

const directory = await mkdtemp(join(tmpdir(), 'bootgate-html-'));
let browser: Browser | undefined;

afterAll(async () => {
  await browser?.close();
  await rm(directory, { recursive: true });
});

/** Opens the report from a file. The test fails if the page logs an error or asks for anything else. */
async function open(input: HtmlInput, context: TestContext, colorScheme: 'light' | 'dark' = 'light') {
  browser ??= await chromium.launch({ executablePath: requireTool('chromium', context), args: OFFLINE });
  const file = join(directory, `${context.task.id}.html`);
  await writeFile(file, renderHtml(input));
  const page = await browser.newPage({ colorScheme, offline: true });
  page.setDefaultTimeout(PATIENCE.timeout);
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
  context.onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector(input.result.dry ? '#beans' : '#timeline [data-drawn]');
  return page;
}

const firstCells = (page: Page, section: string) => page.locator(`#${section} td:first-child`).allTextContents();

async function shownMs(page: Page) {
  const [from, to] = (await page.getAttribute('#timeline .icicle', 'data-range')).split(' ').map(Number);
  return Math.round(to - from);
}

/** How many pixels of the timeline have the theme's colour of that name. */
function pixelsOf(page: Page, tone: string) {
  return page.locator('#timeline canvas').evaluate((canvas: HTMLCanvasElement, name) => {
    const hex = getComputedStyle(canvas).getPropertyValue(name).trim();
    const wanted = hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === 0 && wanted.every((value, channel) => data[at + channel] === value))
      .length;
  }, `--${tone}-fill`);
}

const profileOf = (name: string) => ({
  frames: [{ class: name, method: name, line: 31, owner: 'own' as const }],
  stacks: [{ span: `bean:${name}`, frames: [0], activity: 'socket' as const, ms: 1700 }],
});

const story = {
  result: { ...regression, history: [1000, 1050].map((ms) => ({ commit: `c${ms}`, date: '2026-01-02', ms })) },
  base: quick,
  head: measurementOf(
    [
      bootWith({ priceCache: 1700, cacheManager: 10, checkout: 5 }, [
        { kind: 'bean', name: 'warmer', wall: 90, thread: 1 },
      ]),
    ],
    [beanOf('priceCache', ['cacheManager']), beanOf('cacheManager'), beanOf('checkout', ['priceCache'])],
  ),
  profile: profileOf('preload'),
};

test('it shows the verdict and every chart offline, with the slower bean in red in both themes', async (context) => {
  const page = await open(story, context, 'dark');
  expect(await page.textContent('h1')).toBe('fail shop starts 1.7 s slower, and cacheManager was replaced');
  for (const chart of ['timeline', 'phases', 'flame-graph', 'trend']) await page.waitForSelector(`#${chart} canvas`);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(14, 18, 24)');
  await expect.poll(() => pixelsOf(page, 'red'), PATIENCE).toBeGreaterThan(5000);
  await page.getByRole('button', { name: 'Light theme' }).press('Enter');
  expect(await background()).toBe('rgb(244, 245, 248)');
  await expect.poll(() => pixelsOf(page, 'red'), PATIENCE).toBeGreaterThan(5000);
});

test('the keyboard alone finds the slow bean, zooms to it and follows its dependencies', async (context) => {
  const page = await open(story, context);
  const timeline = page.locator('#timeline .icicle');
  for (let level = 0; level < 5; level++) await timeline.press('ArrowDown');
  expect(await page.textContent('#timeline .status')).toContain('priceCache 1.7 s · slower');
  await timeline.press('Enter');
  expect(await shownMs(page)).toBe(1870);
  await timeline.press('0');
  expect(await shownMs(page)).toBe(2715);

  await page.getByRole('button', { name: 'Show bean' }).press('Enter');
  expect(await page.innerText('dialog')).toMatch(
    /shop.Setup#priceCache.*Dependencies \(1\)\s+cacheManager.*Dependents \(1\)\s+checkout/s,
  );
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await page.textContent('dialog h2')).toBe('cacheManager');
  await page.keyboard.press('Escape');
  expect(await page.isVisible('dialog')).toBe(false);
  expect(await page.locator('#critical-path button').allTextContents()).toEqual([
    'checkout',
    'priceCache',
    'cacheManager',
  ]);

  await page.getByLabel('Timeline view').selectOption('pool-1');
  await timeline.press('ArrowDown');
  expect(await page.textContent('#timeline .status')).toContain('warmer');
});

test('the mouse zooms with a click and with Ctrl and the wheel, and a plain wheel scrolls the page', async (context) => {
  const page = await open(story, context);
  const onBean = { position: { x: 800, y: 120 } };
  await page.click('#timeline .icicle', onBean);
  await expect.poll(() => shownMs(page), PATIENCE).toBe(1870);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -300);
  await page.keyboard.up('Control');
  await expect.poll(() => shownMs(page), PATIENCE).toBeLessThan(1870);
  const scrolled = await page.evaluate(() => scrollY);
  await page.mouse.wheel(0, 300);
  await expect.poll(() => page.evaluate(() => scrollY), PATIENCE).toBeGreaterThan(scrolled);
});

test('hostile names stay text in the verdict, the tables, the dialog and the tooltips', async (context) => {
  const all = HOSTILE_NAMES.join(' ');
  const names = [all, ...HOSTILE_NAMES];
  const boot = bootWith(Object.fromEntries(names.map((name) => [name, name === all ? 9000 : 1])));
  const head = measurementOf(
    [{ ...boot, threads: [all] }],
    names.map((name) => ({ ...beanOf(name, HOSTILE_NAMES), class: name })),
  );
  head.wiring.jars = [{ name: all, version: all, loaded: 1 }];
  head.wiring.conditions = [{ source: all, context: '', matched: true, outcomes: [{ condition: all, matched: true }] }];
  head.http = { routes: [{ method: '*', path: all, kind: 'controller', context: '', handler: all }] };
  head.jobs = { started: [{ kind: 'runner', context: '', class: all }] };
  head.settings = { ...withEffects.head.settings, keys: [{ key: all, file: 0 }] };
  const page = await open({ result: hostileResult(all), base: quick, head, profile: profileOf(all) }, context);

  await page.hover('#timeline .icicle', { position: { x: 600, y: 120 } });
  expect(await page.textContent('.tooltip strong')).toBe(all);
  for (const section of ['beans', 'jars', 'conditions', 'routes', 'jobs', 'settings'])
    expect((await firstCells(page, section))[0]).toBe(all);
  await page.locator('#beans td button').first().click();
  expect(await page.textContent('dialog h2')).toBe(all);
  expect(await page.textContent('#verdict')).toContain('<img src=x onerror=window.hacked=1>');
  expect(await page.evaluate(() => [document.images.length, document.scripts.length, 'hacked' in window])).toEqual([
    0,
    2,
    false,
  ]);
});

test('10,000 beans are searched, sorted and drawn with a bounded number of rows and shapes', async (context) => {
  const times = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, index) => [`bean${index}`, 1 + (index % 97) / 100]),
  );
  const head = measurementOf(
    [bootWith({ ...times, bean7777: 3 })],
    Object.keys(times).map((name, index) => beanOf(name, [`bean${index + 1}`])),
  );
  const page = await open({ result: resultOf({ head: summarise(head) }), base: head, head }, context);
  expect(await page.textContent('#beans [role=status]')).toBe('1–15 of 10,000');
  expect((await firstCells(page, 'beans'))[0]).toBe('bean7777');
  await page.getByRole('button', { name: 'Bean', exact: true }).press('Enter');
  await page.locator('#beans').getByRole('button', { name: 'Next' }).press('Enter');
  expect((await firstCells(page, 'beans'))[0]).toBe('bean15');
  await page.getByLabel('Search beans').fill('BEAN9999');
  expect(await firstCells(page, 'beans')).toEqual(['bean9999']);
  expect(await page.locator('*').count()).toBeLessThan(1000);

  const shapes = [];
  for (let zoom = 0; zoom < 10; zoom++) {
    shapes.push(Number(await page.getAttribute('#timeline .icicle', 'data-drawn')));
    await page.press('#timeline .icicle', '+');
  }
  expect(Math.max(...shapes)).toBeGreaterThan(100);
  expect(Math.max(...shapes)).toBeLessThan(400);
});

test("a failed boot is shown without the service's own output", async (context) => {
  const input = { result: resultOf({ verdict: 'fail', failure }), head: { ...quick, wiring: undefined, failure } };
  expect(renderHtml(input)).not.toContain('SECRET');
  const page = await open(input, context);
  expect(await page.innerText('#verdict')).toMatch(/does not start.*IllegalStateException/s);
  expect(await firstCells(page, 'beans')).toEqual(['priceCache', 'cacheManager']);
});

test('routes, settings and jobs are searched, also by what changed', async (context) => {
  const page = await open({ result: resultOf(), ...withEffects }, context);
  await page.getByLabel('Search routes').fill('was closed');
  expect(await firstCells(page, 'routes')).toEqual(['GET /probe']);
  await page.getByLabel('Search settings').fill('unread');
  expect(await firstCells(page, 'settings')).toEqual(['spring.redis.host']);
  await page.getByLabel('Search jobs').fill('shop.Reports');
  expect(await firstCells(page, 'jobs')).toEqual(['Reports#nightly']);
});

test('a key that ends in a class name is shown whole', async (context) => {
  const keys = [{ key: 'logging.level.shop.Orders', file: 0 }];
  const head = { ...quick, settings: { ...withEffects.head.settings, keys } };
  expect(await firstCells(await open({ result: resultOf(), head }, context), 'settings')).toEqual([keys[0].key]);
});

test('a dry result shows the beans and routes, and no time anywhere', async (context) => {
  const head = { ...withEffects.head, boots: [] };
  const untimed = summarise(head);
  const result = resultOf({ dry: true, headline: undefined, base: untimed, head: untimed });
  const page = await open({ result, base: head, head }, context);
  expect(await page.locator('nav a').allTextContents()).toEqual(['Verdict', 'Routes', 'Settings', 'Files', 'Beans']);
  await page.locator('#beans td button').first().click();
  expect(await page.innerText('body')).toContain('No time was judged');
  expect(await page.innerText('body')).not.toMatch(/\d m?s\b/);
});

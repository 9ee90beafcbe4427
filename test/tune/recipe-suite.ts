/** Follows the launch recipe that `tune` prints for one kind of service, and asks that service for its pages. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { commandLine } from '../../src/advise/launch/recipe.ts';
import { Child } from '../../src/measure/child.ts';
import { launchOf } from '../../src/model/launch.ts';
import { scratchDirectory } from '../cli/run.ts';
import { findTool, requireTool } from '../support/tools.ts';
import { buildImage, launchSnippet } from './instructions.ts';
import { type RealTrial, tuneWithScriptedTimes } from './real-lab.ts';
import { buildWebShop, type Packaging } from './web-shop.ts';

export interface RecipeCase extends Packaging {
  jdk: number;
  cache: 'cds' | 'aot';
}

const SETTINGS = { SERVER_PORT: '0', SERVER_ADDRESS: '127.0.0.1', JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1' };
const JVM_LOG = '-Xlog:class+load:file=classes.log';
/** Lists the machine code in an AOT cache, whatever flags the recipe has. */
const AOT_CODE_LOG = ['-XX:AOTCache=bootgate-app/app.aot', '-Xlog:aot+codecache+init', '-XX:AOTMode=on'];

/** What the service answers once `script` has started it. `starts` counts the training run too. */
async function pagesOf(script: string, cwd: string, env: NodeJS.ProcessEnv, starts: number): Promise<string[]> {
  const invocation = { file: '/bin/sh', args: ['-c', script], cwd, env: { ...env, JDK_JAVA_OPTIONS: JVM_LOG } };
  const child = await Child.start(invocation, join(cwd, `${Date.now()}.log`));
  try {
    const port = () => /started on port\D+(\d+)/.exec(child.log.text().split('Starting App')[starts] ?? '')?.[1];
    await child.until(() => !!child.exit || !!port(), 400_000);
    expect(port(), child.log.text()).toBeDefined();
    const page = async (path: string) => (await fetch(`http://127.0.0.1:${port()}${path}`)).text();
    return [await page('/edition'), await page('/page.html')];
  } finally {
    await child.stop();
    child.release();
  }
}

export function describeRecipe(given: RecipeCase): void {
  const { boot, packaging, jdk, cache } = given;
  describe(`a ${packaging} of Boot ${boot} on JDK ${jdk}, with the ${cache} cache`, () => {
    const cwd = scratchDirectory('bootgate-recipe-');
    const archive = join(cwd, `app.${packaging}`);
    const java = findTool(`jdk${jdk}`);
    const env = { ...process.env, ...SETTINGS, PATH: [`${java}/bin`, process.env.PATH].join(delimiter) };
    const isFromCache = (directory: string) =>
      /\.(SpringApplication|WarLauncher) source: shared objects file/.test(
        readFileSync(join(directory, 'classes.log'), 'utf8'),
      );
    let trial: RealTrial;
    let shell: string;

    beforeEach((context) => void requireTool(`jdk${jdk}`, context));
    beforeAll(async () => {
      if (!java) return;
      copyFileSync(await buildWebShop(given), archive);
      // This shell notes what the trial has it run.
      mkdirSync(join(cwd, 'bin'));
      const spy = `#!/bin/sh\nprintf '%s \\\\\\n  && ' "$2" >> ${cwd}/ran\nexec /bin/sh "$@"\n`;
      writeFileSync(join(cwd, 'bin', 'sh'), spy, { mode: 0o755 });
      vi.stubEnv('PATH', [join(cwd, 'bin'), process.env.PATH].join(delimiter));
      trial = await tuneWithScriptedTimes(
        launchOf({ jar: archive }, { java, env: SETTINGS }),
        ({ edits, launch }) => edits.length === 0 && !launch.springAot && (launch.cache ?? cache) === cache,
        'harmful',
      ).finally(() => vi.unstubAllEnvs());
      shell = launchSnippet(trial.result.advice, 'shell') ?? '';
    });

    test('the trial runs the printed text, but for its paths and the options of the launch', () => {
      expect(trial.refusal).toBe('');
      const ran = readFileSync(join(cwd, 'ran'), 'utf8')
        .replace(/-Djava\.io\.tmpdir=\S+ \S+PerfDisableSharedMem'? /g, '')
        .replace(/\/\S*bootgate-tune-\w+\/\d+\//g, '');
      const printed = shell.replaceAll(`${cwd}/`, '');
      expect(ran).toBe(printed.slice(0, printed.lastIndexOf('java ')));
    });

    test.runIf(cache === 'aot' || jdk < 25)('report prints the same commands', () => {
      // This service loads too few classes to get the hint.
      const larger = structuredClone(trial.original);
      for (const span of larger.boots[0]?.spans ?? []) span.classes *= 2;
      expect(launchSnippet(advise(larger), 'shell')).toBe(shell.replaceAll(`${cwd}/`, ''));
    });

    test('the shell commands serve the pages, and those of the next build when they are run again', async () => {
      expect(await pagesOf(shell, cwd, env, 2)).toEqual(['first', 'the page']);
      copyFileSync(await buildWebShop(given, 'other'), archive);
      expect(await pagesOf(shell, cwd, env, 2)).toEqual(['other', 'the page']);
      expect(isFromCache(cwd)).toBe(true);
    });

    test("the Dockerfile's lines serve the pages", async () => {
      const image = join(cwd, 'image');
      mkdirSync(image);
      const dockerfile = launchSnippet(trial.result.advice, 'docker') ?? '';
      const entryPoint = await buildImage(dockerfile, await buildWebShop(given), image, { env });
      expect(await pagesOf(commandLine(entryPoint), image, env, 1)).toEqual(['first', 'the page']);
      expect(isFromCache(image)).toBe(true);
      if (cache !== 'aot') return;
      const args = [...AOT_CODE_LOG, '-cp', entryPoint.at(-1) ?? '', '-version'];
      expect((await execa('java', args, { cwd: image, env })).stdout).toContain('AOT Code Cache is empty');
    });

    test('a training run that crashes stops the commands', async () => {
      const broken = { cwd, env: { ...env, SHOP_BROKEN: 'yes' }, reject: false };
      // However busy the machine is, the crash has to come before the timeout.
      const { exitCode, stdout } = await execa(
        'sh',
        ['-c', shell.replace(/(?<=--preserve-status )\d+/, '400')],
        broken,
      );
      expect([exitCode, stdout.match(/Starting App|no database/g)?.slice(0, 2)]).toEqual([
        1,
        ['Starting App', 'no database'],
      ]);
      expect(stdout.match(/Starting App/g)).toHaveLength(1);
    });
  });
}

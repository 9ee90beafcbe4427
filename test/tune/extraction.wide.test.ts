import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { readZip } from '../../src/measure/zip.ts';
import { writeZip } from '../../src/tune/jar/zip.ts';
import { quickLaunch } from '../advise/boot.ts';
import { javaFiles } from '../advise/java-files.ts';
import { scratchDirectory } from '../cli/run.ts';
import { buildService } from '../support/service.ts';
import { launchSnippet, prepareInShell } from './instructions.ts';
import { tuneWithScriptedTimes } from './real-lab.ts';

const MANIFEST = 'META-INF/MANIFEST.MF';
const files = javaFiles('demo', {
  Shows: `@Component class Shows implements CommandLineRunner {
    public void run(String... args) {
      System.out.println("version " + Shows.class.getPackage().getImplementationVersion());
      System.out.println("opened " + String.class.getModule().isOpen("java.lang", Shows.class.getModule()));
      if (args.length > 0) System.exit(0);
    }
  }`,
});

const cwd = scratchDirectory('bootgate-extraction-');
let output: string;

beforeAll(async () => {
  const entries = readZip(await readFile(await buildService({ files })));
  const manifest = Buffer.from(entries.get(MANIFEST))
    .toString()
    .replace(/^Implementation-Version:.*\r?\n/m, '')
    .replace(/\r?\n/, '$&Implementation-Version: 7.3$&Add-Opens: java.base/java.lang$&');
  const script = Buffer.from('#!/bin/sh\nexec java -jar "$0" "$@"\n');
  const jar = join(cwd, 'shop.jar');
  await writeFile(jar, Buffer.concat([script, writeZip(entries.set(MANIFEST, Buffer.from(manifest)))]));

  const { result } = await tuneWithScriptedTimes(quickLaunch(jar), ({ launch }) => !launch.cache && !launch.springAot);
  const [java, ...args] = await prepareInShell(launchSnippet(result.advice, 'shell'), cwd);
  output = (await execa(java, [...args, 'exit'], { cwd })).stdout;
});

test('the printed commands extract a jar behind a launch script, which jarmode refuses', () => {
  expect(output).toMatch(/Starting App .*bootgate-app\/app\.jar.*Started App/s);
});

test("the extracted jar keeps its manifest's version and Add-Opens", () => {
  expect(output).toContain('version 7.3\nopened true');
});

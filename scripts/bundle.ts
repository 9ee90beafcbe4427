// Rebuilds the JavaScript in dist/, or in the directory given as an argument. The same sources give the same bytes.
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';
import { thirdPartyNotices } from './notices.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const target = resolve(process.argv[2] ?? join(root, 'dist'));

const forNode: BuildOptions = {
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
};

// The page is a file of its own, read only for an HTML report, so that no other run has to parse the charts.
const forBrowser: BuildOptions = {
  entryPoints: [
    { in: 'src/report/page/main.ts', out: 'report-page' },
    { in: 'src/report/page/style.css', out: 'report-page' },
  ],
  platform: 'browser',
  target: 'es2023',
  format: 'iife',
};

async function write(name: string, contents: string): Promise<void> {
  // Renamed into place, so that a running test never reads half a bundle.
  const partial = join(target, `${name}.${process.pid}`);
  await writeFile(partial, contents, { mode: contents.startsWith('#!') ? 0o755 : 0o644 });
  await rename(partial, join(target, name));
}

/** Returns the source files that left code in the bundle. */
async function bundle(options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    outdir: 'dist',
    bundle: true,
    minifyIdentifiers: true,
    minifySyntax: true,
    minifyWhitespace: true,
    ...options,
    legalComments: 'none',
    preserveSymlinks: true,
    metafile: true,
    write: false,
  });
  for (const file of outputFiles) await write(basename(file.path), file.text);
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path);
}

await mkdir(target, { recursive: true });
const builds = [
  forBrowser,
  // Names keep a stack trace readable. The GitHub clients also depend on theirs, which costs time in every closure.
  { ...forNode, entryPoints: ['src/cli.ts'], minifyIdentifiers: false },
  {
    ...forNode,
    entryPoints: ['src/action.ts'],
    keepNames: true,
    alias: { 'unzip-stream': './scripts/stubs/unzip-stream.ts' },
  },
].map(bundle);
// One entry's error does not stop the others from being written.
await Promise.allSettled(builds);
await write('THIRD-PARTY-NOTICES.md', await thirdPartyNotices(root, (await Promise.all(builds)).flat()));

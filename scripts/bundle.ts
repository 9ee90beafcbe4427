import { existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const bundles = await build({
  entryPoints: ['src/cli.ts', 'src/action.ts'].filter((entry) => existsSync(entry)),
  outdir: 'dist',
  bundle: true,
  minify: true,
  keepNames: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  legalComments: 'none',
  write: false,
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: { js: "import{createRequire as __require}from'node:module';const require=__require(import.meta.url);" },
});

await mkdir('dist', { recursive: true });
for (const file of bundles.outputFiles) {
  // Renamed into place, so that a running test never reads half a bundle.
  const partial = `${file.path}.${process.pid}`;
  await writeFile(partial, file.contents, { mode: file.text.startsWith('#!') ? 0o755 : 0o644 });
  await rename(partial, file.path);
}

/**
 * Boots the service that `requests.test.ts` reads: with this Bootgate, and with the `dist/cli.js` of release 1.0, whose
 * path is the argument. Run it with `npx tsx`.
 */
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { readMeasurement } from '../../../src/measure/store.ts';
import { guardedServletService } from '../../measure/requests/services.ts';
import { buildService, DEFAULT_BOOT } from '../../support/service.ts';
import { whileRunning } from './running.ts';

const service = guardedServletService(DEFAULT_BOOT);
const scratch = await mkdtemp(join(tmpdir(), 'bootgate-'));
const out = join(scratch, 'older.json');
const measure = [process.argv[2], 'measure', await buildService(service), '--runs', '1', '--out', out];
execFileSync('node', [...measure, '--', '--server.port=0', ...service.args], { stdio: 'inherit' });

const slim = ({ settings, fingerprint, boots, ...rest }) => ({
  ...rest,
  name: 'shop',
  boots: [{ ...boots[0], spans: [] }],
});
const recorded = { older: slim(await readMeasurement(out)), asked: slim((await whileRunning(service)).measurement) };
await writeFile(
  new URL('../../fixtures/effects/requests.json.br', import.meta.url),
  brotliCompressSync(JSON.stringify(recorded)),
);
await rm(scratch, { recursive: true });

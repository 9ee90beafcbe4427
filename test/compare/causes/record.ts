/** Boots every service of the cases again, for `cases.test.ts` to replay. */
import { writeFileSync } from 'node:fs';
import { brotliCompressSync, constants } from 'node:zlib';
import { measured } from './boot.ts';
import { fixture } from './recorded.ts';
import { services } from './services.ts';

const all = {};
for (const name of Object.keys(services)) all[name] = await measured(name);
const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
writeFileSync(fixture('services'), brotliCompressSync(JSON.stringify(all), { params }));

import { buildGoodSample } from '../test/support/sample.ts';

console.log(await buildGoodSample());

/** Prints how long a fresh process takes to judge two measurements that it has read. */
import { judge } from '../../src/gate/judge.ts';
import { readMeasurement } from '../../src/measure/store.ts';
import { defaultPolicy } from '../../src/model/policy.ts';

const [basePath = '', headPath = ''] = process.argv.slice(2);
const [base, head] = [await readMeasurement(basePath), await readMeasurement(headPath)];
const began = performance.now();
judge({ base, head, policy: defaultPolicy });
console.log(performance.now() - began);

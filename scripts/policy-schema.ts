import { writeFile } from 'node:fs/promises';
import { policyJsonSchema } from '../src/gate/policy/schema.ts';

await writeFile(
  new URL('../bootgate.schema.json', import.meta.url),
  `${JSON.stringify(policyJsonSchema(), null, 2)}\n`,
);

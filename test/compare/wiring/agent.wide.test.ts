/** As `agent.jvm.test.ts`, on as few services as show every fact that any fixture holds, and every Boot version. */
import { test } from 'vitest';
import { expectAsRecorded } from './agent.ts';
import { wiringCases } from './cases/index.ts';
import { recorded } from './recorded.ts';

/** Fields whose value is one of a few words, each of which the agent finds in its own way. */
const ENUMERATED = ['bootVersion', 'how', 'owner', 'scope', 'context', 'matched', 'created', 'produced'];

function factsIn(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => factsIn(item, path));
  if (typeof value === 'object') return Object.entries(value).flatMap(([key, item]) => factsIn(item, `${path}.${key}`));
  return [
    ENUMERATED.includes(path.split('.').at(-1)) || /^(Profile|Conditional)$/.test(value) ? `${path}=${value}` : path,
  ];
}

const shown = new Set();
const services = wiringCases
  .flatMap(({ name, base, head }) => [
    [`before: ${name}`, base],
    [`after: ${name}`, head],
  ])
  .filter(([, service]) => {
    const known = shown.size;
    for (const fact of factsIn(recorded(service).wiring)) shown.add(fact);
    return shown.size > known;
  });

test.each(services)('%s', (_, service) => expectAsRecorded(service));

import { bootOnce } from '../../src/measure/boot.ts';
import { launchOf } from '../../src/model/launch.ts';
import type { Boot, Environment } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { CORES, type Condition, under } from './conditions.ts';
import type { Database } from './postgres.ts';
import type { Recordings } from './recordings.ts';
import { type VariantName, variantsOf } from './variants.ts';

export interface Subject {
  service: string;
  /** Already holds the fault library. */
  jar: string;
  serviceArgs: string[];
  database?: Database;
}

export interface Plan {
  conditions: readonly Condition[];
  /** Boots of each variant under each condition. */
  boots: Partial<Record<VariantName, number>>;
}

const SLOW_DATABASE_MS = 5;

export async function bootWith(subject: Subject, faults: string[]): Promise<{ boot: Boot; environment: Environment }> {
  const { boots, environment, failure } = await bootOnce(
    launchOf(
      { jar: subject.jar },
      {
        env: { BENCH_FAULTS: faults.join('\n') },
        serviceArgs: [...subject.serviceArgs, ...(subject.database?.serviceArgs ?? [])],
        processors: CORES,
      },
    ),
    { wiring: false },
  );
  if (failure || !boots[0]) throw new Error(`${subject.service} did not start: ${failure?.sensitive?.log}`);
  return { boot: boots[0], environment };
}

/** Boots in shuffled order, so that a drift of the machine does not follow one variant or condition. */
export async function record(subject: Subject, plan: Plan): Promise<Recordings> {
  // The first boot fills the file cache and migrates the database.
  await bootWith(subject, []);
  const { boot: reference, environment } = await bootWith(subject, []);
  const variants = variantsOf(reference);
  const planned = Object.entries(plan.boots) as [VariantName, number][];
  const turns = plan.conditions.flatMap((condition) =>
    planned.flatMap(([variant, count]) => Array.from({ length: count }, () => ({ condition, variant }))),
  );

  const boots: Recordings['boots'] = [];
  for (const { condition, variant } of shuffled(turns, Math.random)) {
    if (subject.database) subject.database.latencyMs = latencyFor(variant);
    const { boot } = await under(condition, () => bootWith(subject, variants[variant].faults));
    boots.push({ condition, variant, boot });
    console.error(`${subject.service} ${boots.length}/${turns.length} ${condition} ${variant} ${boot.wallMs | 0} ms`);
  }
  const culprits = Object.fromEntries(planned.map(([variant]) => [variant, variants[variant].culprits]));
  return { service: subject.service, environment, culprits, boots };
}

function latencyFor(variant: VariantName): number {
  if (variant === 'unchanged') return 0;
  return variant === 'slow-database' ? SLOW_DATABASE_MS : Math.floor(Math.random() * (SLOW_DATABASE_MS + 1));
}

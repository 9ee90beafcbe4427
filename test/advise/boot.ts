import { expect } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';

export function quickLaunch(jar: string, serviceArgs: string[] = []): Launch {
  return launchOf({ jar }, { javaArgs: ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'], serviceArgs });
}

/** One boot that must reach readiness. */
export async function booted(jar: string, serviceArgs: string[] = []): Promise<Measurement> {
  const measurement = await bootOnce(quickLaunch(jar, serviceArgs));
  expect(measurement.failure).toBeUndefined();
  return measurement;
}

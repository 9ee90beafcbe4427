import { stringify } from 'csv-stringify/sync';
import type { Measurement } from '../model/measurement.ts';
import { type BeanFacts, beanFacts } from './beans.ts';
import { csvSafe } from './escape.ts';

const HEADERS: Record<keyof BeanFacts, string> = {
  name: 'bean',
  class: 'class',
  origin: 'origin',
  owner: 'owner',
  jar: 'jar',
  created: 'created',
  totalMs: 'total_ms',
  selfMs: 'self_ms',
  constructMs: 'construct_ms',
  injectMs: 'inject_ms',
  initialiseMs: 'initialise_ms',
  cpuMs: 'cpu_ms',
  waitMs: 'wait_ms',
  allocatedBytes: 'allocated_bytes',
  loadedClasses: 'loaded_classes',
  dependencies: 'dependencies',
};

/** One row a bean, slowest first. */
export function renderCsv(measurement: Measurement): string {
  const rows = beanFacts(measurement).map((bean) => ({ ...bean, dependencies: bean.dependencies.join(' ') }));
  return stringify(rows, { header: true, columns: HEADERS, cast: { string: csvSafe, boolean: String } });
}

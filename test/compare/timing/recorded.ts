import { fileURLToPath } from 'node:url';
import { loadRecordings } from '../../../bench/accuracy/recordings.ts';
import { measurementOf } from '../../../bench/accuracy/replay.ts';
import { compareTiming } from '../../../src/compare/timing/index.ts';
import { defaultLimits } from '../../../src/model/limits.ts';
import { spanKey } from '../../../src/model/span.ts';

export const recordingsOf = (name) =>
  loadRecordings(fileURLToPath(new URL(`../../fixtures/accuracy/${name}.json.gz`, import.meta.url)));

export const sample = await recordingsOf('sample');

export function bootsOf(variant, condition) {
  return sample.boots.filter((one) => one.variant === variant && one.condition === condition).map(({ boot }) => boot);
}

export const measured = (boots, environment = {}) => ({
  ...measurementOf(sample, boots),
  environment: { ...sample.environment, ...environment },
});

/** The boots with `edit` applied to a copy of every span. */
export const edited = (boots, edit) =>
  boots.map((boot, index) => ({ ...boot, spans: boot.spans.map((span) => ({ ...span, ...edit(span, index) })) }));

/** The boots with these costs added to one span. */
export function adding(boots, key, costs, only = () => true) {
  const { cpu = 0, wait = 0, bytes = 0, trips = 0, classes = 0, otherClasses = 0, helperCpu = 0 } = costs;
  return edited(boots, (span, index) =>
    spanKey(span) === key && only(index)
      ? {
          wall: span.wall + cpu + wait,
          cpu: span.cpu + cpu,
          bytes: span.bytes + bytes,
          trips: (span.trips ?? 0) + trips,
          classes: span.classes + classes,
          helperCpu: (span.helperCpu ?? 0) + helperCpu,
          otherClasses: (span.otherClasses ?? 0) + otherClasses,
        }
      : {},
  ).map((boot, index) => ({ ...boot, wallMs: boot.wallMs + (only(index) ? cpu + wait : 0) }));
}

export const scalingCpu = (boots, factor) =>
  edited(boots, ({ wall, cpu }) => ({ cpu: cpu * factor, wall: wall + cpu * (factor - 1) }));

export const compare = (base, head, { limits = {}, paired = false } = {}) =>
  compareTiming(base, head, { limits: { ...defaultLimits, ...limits }, paired });

/** `fail slower:bean:x` for each finding. */
export const verdicts = (...args) =>
  compare(...args).findings.map(({ level, unsure, id }) => `${unsure ? 'unsure' : level} ${id}`);

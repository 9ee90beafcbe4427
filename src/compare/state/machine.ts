/** Tells a value that follows the machine from one that the change set, by how the two machines differ. */
import { outerClass } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';

/** A share of the heap is rounded, and the heap itself is known to a megabyte. */
const MEMORY_TOLERANCE = 0.02;

export function machineCheck(base: Measurement, head: Measurement): (before: string, after: string) => boolean {
  const [was, is] = [base.state?.machine, head.state?.machine];
  const processors = Math.log2(head.environment.processors / base.environment.processors);
  const memory = was && is ? Math.log2(is.memoryMb / was.memoryMb) : 0;
  return (before, after) => {
    if (before === `charset:${was?.charset}` && after === `charset:${is?.charset}`) return true;
    // A library may choose among its own strategies by a pool's size, as Netty does for a power of two.
    if (processors !== 0 && before.includes('$') && outerClass(before) === outerClass(after)) return true;
    const growth = Math.log2(countIn(after) / countIn(before));
    // A pool has a floor or a ceiling, and may be rounded up to a power of two.
    const followsProcessors = growth * processors > 0 && Math.abs(growth) <= Math.abs(processors) + 1;
    return followsProcessors || (growth * memory > 0 && Math.abs(growth - memory) < MEMORY_TOLERANCE);
  };
}

export function hasSameTimeZone(base: Measurement, head: Measurement): boolean {
  return base.state?.machine?.utcOffsetMs === head.state?.machine?.utcOffsetMs;
}

/** Not a number for any other kind of value, so that no comparison holds. */
function countIn(value: string): number {
  return Number(/^(?:number|bytes):(.*)/.exec(value)?.[1]);
}

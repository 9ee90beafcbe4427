import { z } from 'zod';
import { type OutsideCost, outsideCostSchema, type Span } from '../model/span.ts';

const index = z.number().int().nonnegative();

/** One post-processor may have a part in thousands of spans, so each cause is stored once. */
export const packedCostsSchema = z.object({
  causes: z.array(outsideCostSchema.omit({ wall: true })),
  /** The span, the cause and the milliseconds. */
  parts: z.array(z.tuple([index, index, outsideCostSchema.shape.wall])),
});
type PackedCosts = z.infer<typeof packedCostsSchema>;

export function packCosts(spans: Span[]): PackedCosts | undefined {
  const packed: PackedCosts = { causes: [], parts: [] };
  const indices = new Map<string, number>();
  for (const [spanIndex, { causedBy = [] }] of spans.entries()) {
    for (const { wall, ...cause } of causedBy) {
      const key = JSON.stringify(cause);
      if (!indices.has(key)) indices.set(key, packed.causes.push(cause) - 1);
      packed.parts.push([spanIndex, indices.get(key) ?? 0, Number(wall.toFixed(2))]);
    }
  }
  return packed.parts.length > 0 ? packed : undefined;
}

/** By span index. Throws when a part names no cause. */
export function unpackCosts(packed: PackedCosts | undefined): Map<number, OutsideCost[]> {
  const bySpan = new Map<number, OutsideCost[]>();
  for (const [spanIndex, causeIndex, wall] of packed?.parts ?? []) {
    const cause = packed?.causes[causeIndex];
    if (!cause) throw new Error(`cause ${causeIndex} is out of range`);
    bySpan.set(spanIndex, [...(bySpan.get(spanIndex) ?? []), { ...cause, wall }]);
  }
  return bySpan;
}

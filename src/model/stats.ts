export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function sumOf<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((total, item) => total + of(item), 0);
}

/** 0 for no values. */
export function mean(values: readonly number[]): number {
  return values.length > 0 ? sum(values) / values.length : 0;
}

/** The one or two items in the middle. */
export function middle<T>(sorted: readonly T[]): T[] {
  return sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1);
}

/** 0 for no values. */
export function median(values: readonly number[]): number {
  return mean(middle(values.toSorted((a, b) => a - b)));
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

export function addAt(sums: number[], index: number, value: number): void {
  sums[index] = (sums[index] ?? 0) + value;
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Files each item under every key that it has. */
export function indexBy<T>(items: readonly T[], keysOf: (item: T) => Iterable<string>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** Of a sample; 0 for fewer than two values. */
export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sumOf(values, (value) => (value - centre) ** 2) / Math.max(1, values.length - 1));
}

/** The value that Student's t exceeds with this chance, one-sided. The degrees of freedom are a whole number. */
export function studentT(chance: number, degreesOfFreedom: number): number {
  // As an angle, t has bounds to search between.
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-10) {
    const angle = (low + high) / 2;
    if (chanceAbove(angle, degreesOfFreedom) > chance) low = angle;
    else high = angle;
  }
  return Math.sqrt(degreesOfFreedom) * Math.tan(low);
}

/** For t = √(degrees of freedom) · tan(angle), whose distribution is a finite series in the angle's cosine. */
function chanceAbove(angle: number, degreesOfFreedom: number): number {
  const firstPower = degreesOfFreedom % 2;
  let term = Math.sin(angle) * Math.cos(angle) ** firstPower;
  let series = 0;
  for (let power = firstPower; power <= degreesOfFreedom - 2; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  const within = firstPower === 1 ? (2 / Math.PI) * (angle + series) : series;
  return (1 - within) / 2;
}

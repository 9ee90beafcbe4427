import type { BeanFacts } from '../beans.ts';

type Node = Pick<BeanFacts, 'name' | 'selfMs' | 'dependencies'>;

export interface Path {
  pathMs: number;
  next?: string;
}

/**
 * For each bean, the chain of dependencies with the most own time: what it would still take if everything else
 * were created in parallel. The edge that closes a cycle is ignored. Iterative, since a chain can be very long.
 */
export function heaviestPaths(beans: Node[]): Map<string, Path> {
  const byName = new Map(beans.map((bean) => [bean.name, bean]));
  const paths = new Map<string, Path>();
  const entered = new Set<string>();
  const stack = beans.toReversed();
  for (let bean = stack.pop(); bean; bean = stack.pop()) {
    if (paths.has(bean.name)) continue;
    if (!entered.has(bean.name)) {
      entered.add(bean.name);
      stack.push(bean);
      for (const name of bean.dependencies) {
        const dependency = byName.get(name);
        if (dependency && !entered.has(name)) stack.push(dependency);
      }
      continue;
    }
    const weight = (name: string): number => paths.get(name)?.pathMs ?? 0;
    const [next] = bean.dependencies.filter((name) => paths.has(name)).sort((a, b) => weight(b) - weight(a));
    paths.set(bean.name, { pathMs: bean.selfMs + (next === undefined ? 0 : weight(next)), next });
  }
  return paths;
}

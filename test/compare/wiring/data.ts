/** Plain measurements, for rules that need no JVM. */
export function scanned(name, more = {}) {
  const className = `demo.${name[0].toUpperCase()}${name.slice(1)}`;
  const origin = { how: 'scanned', class: className, owner: 'own' };
  return { name, context: '', class: className, types: [], origin, dependencies: [], created: true, ...more };
}

export function declared(name, className, origin) {
  return scanned(name, { class: className, origin: { how: 'method', method: name, owner: 'own', ...origin } });
}

/** `waits` gives each bean's time, all of it waiting, so that no machine factor applies. */
export function measured(wiring = {}, waits = {}) {
  const clocks = { context: '', thread: 0, start: 0, calls: 1, cpu: 0, queue: 0, gc: 0, bytes: 0, classes: 0 };
  const total = Object.values(waits).reduce((sum, ms) => sum + ms, 0);
  const spans = [
    { ...clocks, kind: 'phase', name: 'refresh', parent: -1, wall: 0, total },
    ...Object.entries(waits).map(([name, ms]) => ({ ...clocks, kind: 'bean', name, parent: 0, wall: ms, total: ms })),
  ];
  const empty = { profiles: [], conditions: [], autoConfigurations: [], exclusions: [], configurations: [] };
  return {
    name: 'demo',
    createdAt: '2026-01-01T00:00:00Z',
    environment: { cpuModel: 'one', processors: 2, jvmFlags: [], schedulerClock: true, readyAt: 'ready' },
    boots: [{ wallMs: total, agentMs: 0, milestones: {}, threads: [''], spans }],
    missingHooks: [],
    wiring: {
      ...empty,
      mainClass: 'demo.App',
      bootVersion: '3.5.16',
      aot: false,
      beans: [scanned('app')],
      scans: [{ package: 'demo', askedBy: 'demo.App' }],
      unscanned: [],
      ownClasses: 1,
      overrides: [],
      jars: [],
      ...wiring,
    },
  };
}

import type { Measurement } from '../../model/measurement.ts';
import { type DependencyChange, dependencyChanges } from '../dependencies.ts';
import { type BeanExplanation, explainBeans } from '../wiring/explainer.ts';
import { changesBootLine } from '../wiring/jars.ts';
import { BuildSettings } from './build.ts';

/** The two builds' settings, and what changed around them. */
export interface SettingsPair {
  base: BuildSettings;
  head: BuildSettings;
  dependencies: DependencyChange[];
  /** Boot's upgrade, when it is more than a patch. */
  bootUpgrade?: DependencyChange;
  profilesChanged: boolean;
  /** Worked out on first use, since it compares all beans. */
  beans: () => BeanExplanation[];
}

/** Undefined when either build did not record its settings. */
export function pairOf(base: Measurement, head: Measurement): SettingsPair | undefined {
  if (!base.settings || !head.settings || !base.wiring || !head.wiring) return undefined;
  const dependencies = dependencyChanges(base.wiring, head.wiring);
  let beans: BeanExplanation[] | undefined;
  return {
    base: new BuildSettings(base, base.settings),
    head: new BuildSettings(head, head.settings),
    dependencies,
    bootUpgrade: changesBootLine(base.wiring, head.wiring)
      ? dependencies.find(({ kind }) => kind === 'boot')
      : undefined,
    profilesChanged: base.wiring.profiles.join() !== head.wiring.profiles.join(),
    beans: () => {
      beans ??= explainBeans(base, head);
      return beans;
    },
  };
}

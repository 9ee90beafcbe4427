/**
 * Which changes to beans fail, and which warn. `docs/wiring.md` has the same tables in words. What no row covers is a
 * note. `losses.ts`, `replacements.ts` and `stopped.ts` find a bean's row, and `wording/` says it.
 */
import type { Level } from '../../model/finding.ts';
import type { Stake } from './bean-change.ts';

/** Why a bean went with nothing in its place. */
export type LossCause =
  | 'own-bean-deleted'
  /** The service's new class, method or annotation made it back off. */
  | 'own-code-added'
  /** The service dropped the annotation or import that brought it. */
  | 'own-code-removed'
  /** The service dropped a bean that its condition needs. */
  | 'needed-bean-removed'
  | 'jar-added'
  /** The jar that declared it was removed. */
  | 'left-with-its-jar'
  /** A jar that its condition asks for was removed. */
  | 'needed-jar-removed'
  /** A new version of a jar lacks the class that its condition asks for. */
  | 'needed-class-removed'
  /** Since an upgrade, its auto-configuration backs off for an annotation that the service already had. */
  | 'upgrade-backs-off'
  /** Spring reshuffles its own helpers in every release. */
  | 'spring-upgraded'
  /** The upgraded library has a new bean of the same role. */
  | 'library-rewritten'
  | 'library-upgraded'
  /** Boot no longer finds its auto-configuration. */
  | 'unlisted'
  | 'not-scanned'
  /** A property, profile, exclusion or other condition, or no known cause. */
  | 'switched-off';

export interface LossRule {
  cause: LossCause;
  /** One of these is enough. The first that holds is the one reported. */
  atStake: Stake['kind'][];
  level: Level;
  /** The row passes over configuration classes, properties holders and the container's helpers. */
  exceptInfrastructure?: true;
}

/** A lost filter is `self-acting`, and so in use. A lost controller is none of these, so most causes let it go. */
const IN_USE: Stake['kind'][] = ['annotation-ignored', 'injected', 'self-acting'];

/** The first row that fits decides. */
// biome-ignore format: a table
export const LOSS_RULES: LossRule[] = [
  { cause: 'own-code-added',       level: 'warn', atStake: ['annotation-ignored'] },
  { cause: 'own-code-added',       level: 'warn', atStake: ['any'], exceptInfrastructure: true },
  { cause: 'own-code-removed',     level: 'fail', atStake: ['annotation-ignored'] },
  { cause: 'needed-bean-removed',  level: 'fail', atStake: ['annotation-ignored', 'library-stopped'] },
  { cause: 'jar-added',            level: 'fail', atStake: ['annotation-ignored'] },
  { cause: 'jar-added',            level: 'fail', atStake: [...IN_USE, 'backed-off'], exceptInfrastructure: true },
  { cause: 'needed-jar-removed',   level: 'fail', atStake: ['library-stopped'] },
  { cause: 'needed-class-removed', level: 'fail', atStake: [...IN_USE, 'any'], exceptInfrastructure: true },
  { cause: 'upgrade-backs-off',    level: 'fail', atStake: IN_USE, exceptInfrastructure: true },
  { cause: 'spring-upgraded',      level: 'fail', atStake: ['library-stopped', 'annotation-ignored', 'injected'] },
  { cause: 'spring-upgraded',      level: 'warn', atStake: ['library-unused'] },
  { cause: 'library-rewritten',    level: 'fail', atStake: ['library-stopped', 'annotation-ignored'] },
  { cause: 'library-rewritten',    level: 'warn', atStake: ['library-unused'] },
  { cause: 'library-upgraded',     level: 'fail', atStake: ['library-stopped', ...IN_USE] },
  { cause: 'library-upgraded',     level: 'warn', atStake: ['library-unused'] },
  { cause: 'unlisted',             level: 'fail', atStake: ['library-stopped', ...IN_USE] },
  { cause: 'unlisted',             level: 'fail', atStake: ['any'], exceptInfrastructure: true },
  { cause: 'not-scanned',          level: 'fail', atStake: [...IN_USE, 'library-stopped'] },
  { cause: 'not-scanned',          level: 'fail', atStake: ['backed-off'], exceptInfrastructure: true },
  { cause: 'switched-off',         level: 'fail', atStake: ['library-stopped'] },
  { cause: 'switched-off',         level: 'warn', atStake: ['annotation-ignored'] },
  { cause: 'switched-off',         level: 'warn', atStake: [...IN_USE, 'auto-configured'], exceptInfrastructure: true },
];

/** Another bean took its job, its name or its injection points. */
export const REPLACEMENT_LEVELS = {
  /** The service deleted one class and wrote another. */
  'own-rewrite': 'note',
  infrastructure: 'note',
  /** A no-op stand-in gave way to the real thing, or came back when its dependency left. */
  placeholder: 'note',
  /** An upgrade rewrote the implementation that it had. */
  'upgrade-rewrote': 'note',
  'by-own-code': 'warn',
  /** The same method returns another class, and nothing shows why. */
  unexplained: 'warn',
  'upgrade-chose-another': 'fail',
  /** A jar, scan path, profile or deleted bean led to it. */
  'side-effect': 'fail',
} satisfies Record<string, Level>;
export type Replacement = keyof typeof REPLACEMENT_LEVELS;

/** The bean stays, and does less. */
export const WEAKENING_LEVELS = {
  'created-early': 'fail',
  'proxy-missing': 'warn',
  ineffective: 'warn',
  /** It worked by itself, is still defined, and is no longer created. */
  'stopped-by-own-edit': 'warn',
  'stopped-as-side-effect': 'fail',
} satisfies Record<string, Level>;

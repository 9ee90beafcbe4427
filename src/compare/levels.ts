/** The level of every change, by its kind, what is at stake and whose doing it is. `docs/findings.md` is made from it. */
import { type FindingKind, type Level, levels } from '../model/finding.ts';

/** `deleted`: the author removed it on purpose. `side-effect`: it came along with a jar, a version or a scan path. */
export const intents = ['deleted', 'own-edit', 'side-effect', 'unknown'] as const;
export type Intent = (typeof intents)[number];

type Row = readonly [
  kinds: readonly FindingKind[],
  stake: string,
  levels: `${Level} ${Level} ${Level} ${Level}`,
  meaning: string,
];

const STOPS_THE_BOOT = ['setting-missing', 'setting-rejected', 'file-unreadable'] as const;
const LOST = ['route-lost', 'job-stopped', 'filter-changed'] as const;

/** Levels stand in the order of `intents`. `any` holds where no other row does, and a kind without a row is a note. */
// biome-ignore format: a table
export const LEVELS = [
  [['boot-failed'],        'any',                'fail fail fail fail', 'The service does not start.'],
  [['launch-changed'],     'any',                'fail fail fail fail', 'A change must not weaken its own check unnoticed.'],
  [['injection-missing', 'injection-ambiguous'], 'any',         'fail fail fail fail', 'The deploy will not start.'],
  [['injection-missing', 'injection-ambiguous'], 'no-baseline', 'note note note note', 'Only a baseline can show that nothing fills the point later in the boot.'],
  [STOPS_THE_BOOT,         'any',                'fail fail fail fail', 'The configuration will stop the deploy.'],
  [STOPS_THE_BOOT,         'no-baseline',        'note note note note', 'No baseline shows that it is new, and production may override it.'],
  [['config-server'],      'any',                'warn warn warn warn', "An outage is not the change's fault, but much was not judged."],
  [['dry-incomplete'],     'any',                'warn warn warn warn', 'The profile was not checked.'],
  [['route-opened', 'role-dropped'], 'any',      'warn warn fail warn', 'Nobody notices a route that opened.'],
  [['route-opened', 'endpoint-exposed'], 'process', 'fail fail fail fail', 'Anyone can use an actuator endpoint that reveals or controls the process, such as `env` or `shutdown`.'],
  [['role-changed', 'csrf-changed'], 'any',      'warn warn warn warn', 'Other users or requests get through than before.'],
  [['route-closed'],       'any',                'warn warn warn warn', 'Its first caller notices, and nothing is lost for good.'],
  [['endpoint-exposed'],   'any',                'warn warn warn warn', 'An actuator endpoint is newly reachable.'],
  [['routes-published'],   'any',                'note note warn note', "A dependency's new routes take writes from anyone."],
  [['response-changed'],   'any',                'warn warn warn warn', 'Only you know whether a client relies on it.'],
  [['response-changed'],   'no-handler-outranked', 'note note warn note', 'An exception handler came or went, and took nothing from another.'],
  [['gateway-route-lost'], 'any',                'note warn fail warn', 'Its callers get 404.'],
  [LOST,                   'any',                'note warn fail warn', 'A route, job or filter is gone.'],
  [LOST,                   'indirect',           'warn warn fail warn', 'It went because of a condition on a bean that you added or deleted.'],
  [[...LOST, 'setting-ignored'], 'unscanned-library', 'warn warn warn warn', "Dropping a library's scan path is how one gets rid of what it holds."],
  [['filter-changed'],     'order',              'note note note note', 'Two filters changed places.'],
  [['filter-changed'],     'crosses-security',   'warn warn warn warn', "A filter moved past Spring Security's, and so sees other requests or users."],
  [['json-mapper'],        'any',                'warn warn fail warn', 'Another mapper writes the responses.'],
  [['web-stack'],          'any',                'note warn fail warn', 'The type of web application changed.'],
  [['web-stack'],          'serves-less',        'warn warn fail warn', 'The same, and routes or filters went with it.'],
  [['web-stack'],          'serves-the-same',    'note note note note', 'Another server, or a first one.'],
  [['data-source-embedded'], 'any',              'warn fail fail fail', 'The data is lost at every stop.'],
  [['setting-ignored'],    'any',                'warn warn fail warn', 'A key that took effect no longer does.'],
  [['setting-ignored'],    'still-read',         'warn warn warn warn', 'Its metadata calls it removed, but some code still reads it.'],
  [['setting-ignored'],    'meant-to-idle',      'note note note note', 'You deleted the code that read it, or switched its feature off.'],
  [['setting-overridden', 'file-not-loaded'], 'any', 'warn warn fail warn', 'A value or a file of yours no longer counts.'],
  [['setting-overridden'], 'may-be-meant',       'warn warn warn warn', "A jar sets a key that you left at its default, or adds a property source."],
  [['placeholder-unresolved'], 'any',            'warn warn warn warn', 'The service starts with the placeholder as text, unless production sets the key.'],
  [['placeholder-unresolved'], 'was-supplied',   'fail fail fail fail', 'The same, and the files used to supply the key.'],
  [['setting-unknown'],    'any',                'warn warn warn warn', 'A new key has no effect.'],
  [['bean-lost'],          'library-stopped',    'fail fail fail fail', 'It ran a library that is still on the class path, and that nothing runs now, such as Flyway.'],
  [['bean-lost'],          'annotation-ignored', 'fail warn fail warn', 'Beans that stay carry an annotation that it served, such as `@Async`, or had it as an aspect.'],
  [['bean-lost'],          'injected',           'note warn fail warn', 'A bean that stays still asks for it, even optionally or in a list.'],
  [['bean-lost'],          'self-acting',        'note warn fail warn', 'It acted without being injected, as a filter, listener, runner or customizer does. A controller does not.'],
  [['bean-lost'],          'backed-off',         'note warn fail warn', 'Its auto-configuration backs off for a new bean, annotation or class.'],
  [['bean-lost'],          'not-configured',     'note warn fail warn', 'Boot no longer finds its auto-configuration, or a class that this asks for.'],
  [['bean-lost'],          'library-unused',     'note warn warn warn', 'An upgrade left its library without beans, which only waited to be used.'],
  [['bean-lost'],          'auto-configured',    'note warn note warn', 'An auto-configuration declared it.'],
  [['bean-lost'],          'not-created',        'warn warn fail warn', 'It is still defined but no longer created, so its tasks, listeners or init method do not run.'],
  [['bean-replaced'],      'any',                'fail warn fail warn', 'Another bean took its job, name or injection points, even one of the same class. The finding may be called `bean-displaced` or `bean-overridden`.'],
  [['bean-replaced'],      'indirect',           'fail fail fail fail', 'The same, because of a condition on a bean that you added or deleted.'],
  [['bean-replaced'],      'rewritten',          'note note note note', 'You wrote another class in its place, or an upgrade rewrote the one that it had.'],
  [['bean-replaced'],      'stand-in',           'note note note note', "It was a configuration class, one of the container's helpers or a no-op placeholder."],
  [['bean-replaced'],      'refined',            'note note note note', "A library's helper gave way to a subclass of itself."],
  [['lookup-broken'],      'any',                'fail fail fail fail', 'The call throws when it is reached.'],
  [['lookup-broken'],      'guarded',            'warn warn warn warn', 'The code asks `containsBean` first, or catches the exception.'],
  [['bean-overridden'],    'ineffective',        'warn warn warn warn', 'Your new definition loses its name to a bean that was there already.'],
  [['proxy-lost'],         'created-early',      'fail fail fail fail', 'A post-processor injects it, so it is created too early to get its proxy.'],
  [['proxy-lost'],         'proxy-missing',      'warn warn warn warn', 'It still carries the annotation, but no proxy applies it.'],
  [['advice-lost'],        'any',                'warn warn fail warn', 'A method still carries `@Transactional` or the like, and calls to it no longer get that.'],
  [['bean-altered'],       'relied-on',          'note note warn note', 'A new jar, or a new bean of a library, changed something inside a bean that the service relies on.'],
  [['bean-altered'],       'unconfirmed',        'note note note note', 'The same, seen in one boot only.'],
  [['bean-removed'],       'bootstrap',          'warn warn warn warn', "Spring Cloud's bootstrap context is gone, and the baseline does not show which settings it loaded."],
  [['dependency-cycle'],   'any',                'warn warn warn warn', 'A bean is injected before it is ready.'],
  [['cache-rejected'],     'any',                'warn warn warn warn', 'The JVM runs without its CDS archive or AOT cache.'],
  [['cache-rejected'],     'was-in-use',         'fail fail fail fail', 'The same, and the baseline used its cache on the same JDK.'],
  [['slower', 'first-boot'], 'any',              'warn warn warn warn', 'It is surely slower, by more than the limit for a warning.'],
  [['slower'],             'over-the-limit',     'fail fail fail fail', 'Alone or together, the slowdowns pass the limits for a failure.'],
  [['slower'],             'not-held-against',   'note note note note', 'It is unsure or small, or a slower server explains it.'],
] as const satisfies readonly Row[];

export type Stake = (typeof LEVELS)[number][1];

const ROWS = new Map<string, Level[]>(
  LEVELS.flatMap(([kinds, stake, row]) =>
    kinds.map((kind) => [`${kind} ${stake}`, row.split(' ') as Level[]] as const),
  ),
);

/** The worst level that any of the stakes has. */
export function levelOf(kind: FindingKind, stakes: readonly Stake[] = [], intent: Intent = 'unknown'): Level {
  const levelFor = (stake: Stake): Level | never[] => ROWS.get(`${kind} ${stake}`)?.[intents.indexOf(intent)] ?? [];
  const found = stakes.flatMap(levelFor);
  return worstOf(found.length > 0 ? found : [levelFor('any')].flat());
}

export function worstOf(some: readonly Level[]): Level {
  return levels.find((level) => some.includes(level)) ?? 'note';
}

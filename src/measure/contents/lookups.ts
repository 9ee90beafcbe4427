/** Starts at each call that takes a bean's name, and traces that argument back through own code to its constants. */
import type { Lookup } from '../../model/contents.ts';
import type { Annotated, ClassFile } from '../class-file.ts';
import type { Classes, Declared } from './classes.ts';
import { type Member, membersUsedBy } from './code.ts';
import { type Call, type Source, STRING } from './flow.ts';
import { isGuarded, NameTakers } from './name-takers.ts';

/** The call that a look-up is reported at: the one nearest to the constant. */
type Place = Omit<Lookup, 'bean'>;

/** `&` asks for a `FactoryBean` itself. Any text of another shape is not stored. */
const BEAN_NAME = /^&?([\p{L}\p{N}_$/][\p{L}\p{N}_$/.#-]{0,199})$/u;

export function findLookups(classes: Classes): Lookup[] {
  return new Search(classes).run();
}

class Search {
  private readonly found = new Map<string, Lookup>();
  private readonly visited = new Set<string>();
  /** By a member's name and descriptor, the own classes that refer to such a member. */
  private readonly users = new Map<string, Set<ClassFile>>();

  constructor(private readonly classes: Classes) {}

  run(): Lookup[] {
    const takers = new NameTakers(this.classes);
    const askers = new Set<ClassFile>();
    for (const file of this.classes.own.values()) {
      for (const member of membersUsedBy(file).filter(({ descriptor }) => descriptor.includes(STRING))) {
        this.users.set(keyOf(member), (this.users.get(keyOf(member)) ?? new Set<ClassFile>()).add(file));
        if (takers.slotsOf(member).length > 0) askers.add(file);
      }
    }
    for (const method of methodsOf(askers)) {
      for (const call of this.classes.flow(method).calls) {
        for (const { slot, optional } of takers.slotsOf(call.target)) this.traceArgument(method, call, slot, optional);
      }
    }
    return [...this.found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, lookup]) => lookup);
  }

  private traceArgument(method: Declared, call: Call, slot: number, optional = false): void {
    this.trace(method, call.slots[slot] ?? [], {
      class: (method.file.lineage[0] ?? '').replaceAll('/', '.'),
      method: sourceMethod(method.declaration.name),
      line: call.line,
      optional: optional || isGuarded(call, this.classes.flow(method)) || undefined,
    });
  }

  private trace(method: Declared, sources: Source[], place: Place): void {
    for (const source of sources) {
      if ('constant' in source) this.note(source.constant, place);
      else if ('parameter' in source) this.traceCallers(method, source.parameter, place);
      else if ('field' in source) this.traceField(source.field, place);
      else this.traceResult(source.resultOf, place);
    }
  }

  private traceCallers({ file, declaration }: Declared, slot: number, { optional }: Place): void {
    const [owner = ''] = file.lineage;
    if (!this.isFirstVisit(owner, keyOf(declaration), slot, optional)) return;
    // A call on a library's interface, such as a request's `getAttribute`, mostly goes to some other class.
    const reaches = ({ target, isVirtual }: Call): boolean =>
      keyOf(target) === keyOf(declaration) &&
      (this.classes.resolve(target)?.declaration === declaration ||
        (isVirtual && this.classes.own.has(target.owner) && this.classes.ancestry(owner).includes(target.owner)));
    for (const caller of methodsOf(this.users.get(keyOf(declaration)))) {
      for (const call of this.classes.flow(caller).calls.filter(reaches))
        this.traceArgument(caller, call, slot, optional);
    }
  }

  private traceField(field: Member, place: Place): void {
    const declaration = this.classes.resolve(field)?.declaration;
    if (!declaration || !this.isFirstVisit(field, place)) return;
    for (const writer of methodsOf(this.users.get(keyOf(field)))) {
      for (const store of this.classes.flow(writer).stores) {
        if (this.classes.resolve(store.field)?.declaration === declaration) this.trace(writer, store.sources, place);
      }
    }
  }

  /** A parameter that is returned is not followed: that would mix up the arguments of all its callers. */
  private traceResult(target: Member, place: Place): void {
    const method = this.classes.own.has(target.owner) ? this.classes.resolve(target) : undefined;
    if (!method || !this.isFirstVisit(target, place)) return;
    const results = this.classes.flow(method).results.filter((source) => !('parameter' in source));
    this.trace(method, results, place);
  }

  private isFirstVisit(...step: unknown[]): boolean {
    const key = JSON.stringify(step);
    return !this.visited.has(key) && Boolean(this.visited.add(key));
  }

  private note(text: string, place: Place): void {
    const bean = BEAN_NAME.exec(text)?.[1];
    const key = [place.class, place.method, bean].join(' ');
    // One look-up that needs the bean outweighs any that can do without it.
    if (bean && (this.found.get(key)?.optional ?? !this.found.has(key))) this.found.set(key, { bean, ...place });
  }
}

function keyOf({ name, descriptor }: Member | Annotated): string {
  return `${name} ${descriptor}`;
}

function methodsOf(files: Iterable<ClassFile> = []): Declared[] {
  return [...files].flatMap((file) => file.methods.map((declaration) => ({ file, declaration })));
}

/** javac calls a lambda `lambda$run$0`, with a hash in it when it is serializable, and Kotlin `run$lambda$0`. */
function sourceMethod(name: string): string {
  const holder = /^lambda\$([^$]+)\$/.exec(name)?.[1] ?? name.replace(/\$lambda[$-].*/, '');
  return holder === 'new' ? '<init>' : holder === 'static' ? '<clinit>' : holder;
}

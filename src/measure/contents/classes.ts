/** The classes of a class path. A library's are unpacked only when they are asked for. */
import { type Annotated, ClassFile } from '../class-file.ts';
import type { ClassPathEntry } from './class-path.ts';
import type { Member } from './code.ts';
import { type Flow, flowOf } from './flow.ts';

/** A method or a field, and the class that declares it. */
export interface Declared {
  file: ClassFile;
  declaration: Annotated;
}

export class Classes {
  private readonly parsed = new Map<string, ClassFile | undefined>();
  private readonly holders = new Map<string, ClassPathEntry>();
  private readonly ancestries = new Map<string, string[]>();
  private readonly flows = new Map<Annotated, Flow>();

  /** `own` is by internal name. */
  constructor(
    readonly own: Map<string, ClassFile>,
    libraries: ClassPathEntry[],
  ) {
    for (const library of libraries.toReversed()) for (const name of library.names) this.holders.set(name, library);
  }

  /** Nothing for a class of the JDK, or one that is not there. */
  find(name: string): ClassFile | undefined {
    if (!this.own.has(name) && !this.parsed.has(name)) {
      const path = `${name}.class`;
      const [bytes] =
        this.holders
          .get(path)
          ?.read((each) => each === path)
          .values() ?? [];
      this.parsed.set(name, bytes && new ClassFile(bytes));
    }
    return this.own.get(name) ?? this.parsed.get(name);
  }

  /** The class, its superclasses and its interfaces, in the order in which a member is looked for. */
  ancestry(name: string): string[] {
    if (!this.ancestries.has(name)) {
      const above = this.find(name)?.lineage.slice(1) ?? [];
      this.ancestries.set(name, [...new Set([name, ...above.flatMap((each) => this.ancestry(each))])]);
    }
    return this.ancestries.get(name) ?? [];
  }

  /** The declaration of a method or field that code names by this class or one below. */
  resolve({ owner, name, descriptor }: Member): Declared | undefined {
    for (const each of this.ancestry(owner)) {
      const file = this.find(each);
      const members = (descriptor.startsWith('(') ? file?.methods : file?.fields) ?? [];
      const declaration = members.find((member) => member.name === name && member.descriptor === descriptor);
      if (file && declaration) return { file, declaration };
    }
    return undefined;
  }

  flow({ file, declaration }: Declared): Flow {
    const flow = this.flows.get(declaration) ?? flowOf(file, declaration);
    this.flows.set(declaration, flow);
    return flow;
  }
}

/** Finds the library methods that take a bean's name: `BeanFactory.getBean`, and the helpers that pass one on to it. */
import type { Annotated } from '../class-file.ts';
import type { Classes } from './classes.ts';
import type { Member } from './code.ts';
import { type Call, type Flow, STRING } from './flow.ts';

/** The slot of an argument that is looked up as a bean's name. */
export interface NameSlot {
  slot: number;
  optional: boolean;
}

const BEAN_FACTORY = 'org/springframework/beans/factory/BeanFactory';
/** Without `Throwable`, which the compiler catches for every try-with-resources. */
const NO_SUCH_BEAN = /\/(NoSuchBeanDefinition|Beans|Runtime)?Exception$/;

/** Whether the method around the call is prepared for a bean that is not there. */
export function isGuarded(call: Call, { calls }: Flow): boolean {
  const asksFirst = calls.some(({ target }) => /^contains(Local)?Bean/.test(target.name));
  return asksFirst || call.caught.some((exception) => NO_SUCH_BEAN.test(exception));
}

export class NameTakers {
  private readonly known = new Map<Annotated, NameSlot[]>();

  constructor(private readonly classes: Classes) {}

  slotsOf(target: Member): NameSlot[] {
    if (!target.descriptor.slice(0, target.descriptor.indexOf(')') + 1).includes(STRING)) return [];
    const isGetBean = target.name === 'getBean' && target.descriptor.startsWith(`(${STRING}`);
    if (isGetBean && this.classes.ancestry(target.owner).includes(BEAN_FACTORY)) return [{ slot: 1, optional: false }];
    const method = this.classes.resolve(target);
    if (!method || this.classes.own.has(method.file.lineage[0] ?? '')) return [];
    if (!this.known.has(method.declaration)) {
      // A method that calls itself finds this answer.
      this.known.set(method.declaration, []);
      this.known.set(method.declaration, this.passedOn(this.classes.flow(method)));
    }
    return this.known.get(method.declaration) ?? [];
  }

  private passedOn(flow: Flow): NameSlot[] {
    const parametersIn = (call: Call, slot: number): number[] =>
      (call.slots[slot] ?? []).flatMap((source) => ('parameter' in source ? source.parameter : []));
    return flow.calls
      .filter((call) => call.slots.some((_, slot) => parametersIn(call, slot).length > 0))
      .flatMap((call) =>
        this.slotsOf(call.target).flatMap(({ slot, optional }) =>
          parametersIn(call, slot).map((parameter) => ({
            slot: parameter,
            optional: optional || isGuarded(call, flow),
          })),
        ),
      );
  }
}

/** Follows strings through one method: where each argument, stored value and result can come from. */
import type { Annotated, ClassFile } from '../class-file.ts';
import { type Code, codeOf, descriptorAt, lambdaAt, type Member, memberAt, TAG } from './code.ts';
import { COPIES, type Instruction, instructionAt, OP, slotsOf } from './instructions.ts';

/** `parameter` is the slot of a local variable, so `this` counts. */
export type Source = { constant: string } | { parameter: number } | { field: Member } | { resultOf: Member };

/** A call, with what each slot of its arguments can hold. Making a lambda counts as a call with what it captures. */
export interface Call {
  target: Member;
  isVirtual: boolean;
  slots: Source[][];
  line?: number;
  /** The exceptions that are caught around it. */
  caught: string[];
}

export interface Flow {
  calls: Call[];
  stores: { field: Member; sources: Source[] }[];
  results: Source[];
}

interface Frame {
  stack: Source[][];
  locals: Source[][];
}

export const STRING = 'Ljava/lang/String;';
const STATIC = 0x8;

export function flowOf(file: ClassFile, method: Annotated): Flow {
  const code = codeOf(file, method);
  if (!code) return { calls: [], stores: [], results: [] };
  const types = [...(method.header.readUInt16BE() & STATIC ? [] : ['this']), ...slotsOf(method.descriptor).parameters];
  return new Interpreter(file, code).run(types.map((type, parameter) => (type === STRING ? [{ parameter }] : [])));
}

/** Runs every path of the code until no frame gains a source. */
class Interpreter {
  private readonly frames = new Map<number, Frame>();
  private readonly pending = new Set<number>();
  /** One object for each instruction, so that sources can be compared by identity. */
  private readonly made = new Map<number, Source>();
  private readonly calls = new Map<number, Call>();
  private readonly stores = new Map<number, Flow['stores'][number]>();
  private readonly results = new Set<Source>();

  constructor(
    private readonly file: ClassFile,
    private readonly code: Code,
  ) {}

  run(parameters: Source[][]): Flow {
    this.reach(0, { stack: [], locals: parameters });
    for (const at of this.pending) {
      this.pending.delete(at);
      const { stack = [], locals = [] } = this.frames.get(at) ?? {};
      const instruction = instructionAt(this.code.instructions, at);
      const after = { stack: [...stack], locals: [...locals] };
      this.execute(at, instruction, after);
      for (const next of instruction.next) this.reach(next, after);
      for (const { target } of this.handlersAt(at)) this.reach(target, { stack: [[]], locals });
    }
    return { calls: [...this.calls.values()], stores: [...this.stores.values()], results: [...this.results] };
  }

  private handlersAt(at: number): Code['handlers'] {
    return this.code.handlers.filter(({ start, end }) => start <= at && at < end);
  }

  private reach(at: number, frame: Frame): void {
    const known = this.frames.get(at);
    const joined = known ? { stack: join(known.stack, frame.stack), locals: join(known.locals, frame.locals) } : frame;
    if (known?.stack === joined.stack && known.locals === joined.locals) return;
    this.frames.set(at, joined);
    this.pending.add(at);
  }

  private execute(at: number, { opcode, operand, pops, pushes }: Instruction, { stack, locals }: Frame): void {
    const isField = opcode >= OP.getStatic && opcode <= OP.putField;
    const isCall = opcode >= OP.invokeVirtual && opcode <= OP.invokeDynamic;
    const isStore = opcode === OP.putStatic || opcode === OP.putField;
    const { parameters, value } = slotsOf(isField || isCall ? descriptorAt(this.file, operand) : 'V');
    const popped = stack.splice(stack.length - pops - (isStore ? value : parameters.length));
    const [top = []] = popped.slice(-1);
    const push = (source: Source): void => {
      if (!this.made.has(at)) this.made.set(at, source);
      stack.push([this.made.get(at) ?? source], ...(value === 2 ? [[]] : []));
    };

    if (isCall) this.noteCall(at, opcode, operand, popped);
    if (opcode === OP.areturn) for (const source of top) this.results.add(source);
    const isString = (opcode === OP.ldc || opcode === OP.ldcWide) && this.file.constants[operand]?.[0] === TAG.string;
    if (isString) push({ constant: this.file.textOfConstant(operand) });
    else if (opcode === OP.aload) stack.push(locals[operand] ?? []);
    else if (opcode === OP.astore) locals[operand] = top;
    else if (isStore) this.stores.set(at, { field: memberAt(this.file, operand), sources: top });
    else if (isField) push({ field: memberAt(this.file, operand) });
    else if (isCall && opcode !== OP.invokeDynamic && value > 0) push({ resultOf: memberAt(this.file, operand) });
    else
      stack.push(...Array.from({ length: pushes + value }, (_, index) => popped[COPIES[opcode]?.[index] ?? -1] ?? []));
  }

  private noteCall(at: number, opcode: number, operand: number, slots: Source[][]): void {
    const target = opcode === OP.invokeDynamic ? lambdaAt(this.file, operand) : memberAt(this.file, operand);
    if (!target) return;
    const earlier = this.code.lines.filter(({ start }) => start <= at).sort((a, b) => a.start - b.start);
    this.calls.set(at, {
      target,
      isVirtual: opcode === OP.invokeVirtual || opcode === OP.invokeInterface,
      slots,
      line: earlier.at(-1)?.line,
      caught: this.handlersAt(at).map(({ caught }) => caught),
    });
  }
}

/** `known` itself when `more` adds nothing to it. */
function join(known: Source[][], more: Source[][]): Source[][] {
  const isNew = (sources: Source[] = [], slot: number): boolean => sources.some((each) => !known[slot]?.includes(each));
  if (!more.some(isNew)) return known;
  const length = Math.max(known.length, more.length);
  return Array.from({ length }, (_, slot) => [...new Set([...(known[slot] ?? []), ...(more[slot] ?? [])])]);
}

/** How long each instruction is, what it does to the stack, and where it goes on (JVMS 6.5). */

export const OP = {
  ldc: 18,
  ldcWide: 19,
  aload: 25,
  aload0: 42,
  astore: 58,
  astore0: 75,
  iinc: 132,
  tableSwitch: 170,
  lookupSwitch: 171,
  areturn: 176,
  getStatic: 178,
  putStatic: 179,
  getField: 180,
  putField: 181,
  invokeVirtual: 182,
  invokeStatic: 184,
  invokeInterface: 185,
  invokeDynamic: 186,
  wide: 196,
  multiNewArray: 197,
};

/**
 * Three digits for each opcode, sixteen opcodes to a line: its length, and the slots that it pops and pushes.
 * Where the operands decide one of them, it is 0.
 */
const SHAPES = `
  100 101 101 101 101 101 101 101 101 102 102 101 101 101 102 102
  201 301 201 301 302 201 202 201 202 201 101 101 101 101 102 102
  102 102 101 101 101 101 102 102 102 102 101 101 101 101 121 122
  121 122 121 121 121 121 210 220 210 220 210 110 110 110 110 120
  120 120 120 110 110 110 110 120 120 120 120 110 110 110 110 130
  140 130 140 130 130 130 130 110 120 112 123 134 124 135 146 122
  121 142 121 142 121 142 121 142 121 142 121 142 121 142 121 142
  121 142 121 142 111 122 111 122 121 132 121 132 121 132 121 142
  121 142 121 142 300 112 111 112 121 121 122 111 112 112 121 122
  121 111 111 111 141 121 121 141 141 310 310 310 310 310 310 320
  320 320 320 320 320 320 320 300 301 200 010 010 110 120 110 120
  110 100 300 300 310 310 310 310 300 510 500 301 211 311 111 110
  311 311 110 110 000 401 310 310 500 501`
  .trim()
  .split(/\s+/)
  .map((digits) => [...digits].map(Number));

/** For `dup` and its kin, `swap` and `checkcast`: which of the popped slots are pushed again. */
export const COPIES: Record<number, number[]> = {
  89: [0, 0],
  90: [1, 0, 1],
  91: [2, 0, 1, 2],
  92: [0, 1, 0, 1],
  93: [1, 2, 0, 1, 2],
  94: [2, 3, 0, 1, 2, 3],
  95: [1, 0],
  192: [0],
};

export interface Instruction {
  /** That of the instruction which `wide` widens, and `aload` or `astore` for their short forms. */
  opcode: number;
  /** A constant's index or a local variable's slot, where it has one. */
  operand: number;
  pops: number;
  pushes: number;
  /** The offsets of the instructions that can follow it. */
  next: number[];
}

export function instructionAt(code: Buffer, at: number): Instruction {
  const isWide = code[at] === OP.wide;
  const opcode = code.readUInt8(isWide ? at + 1 : at);
  const [usual = 1, pops = 0, pushes = 0] = SHAPES[opcode] ?? [];
  const length = isWide ? 2 * usual : usual;
  const operand = length > 2 ? code.readUInt16BE(isWide ? at + 2 : at + 1) : (code[at + 1] ?? 0);
  const instruction = { opcode, operand, pops, pushes, next: successors(code, at, opcode, at + length) };
  if (opcode === OP.multiNewArray) return { ...instruction, pops: code.readUInt8(at + 3) };
  if (opcode >= OP.aload0 && opcode < OP.aload0 + 4)
    return { ...instruction, opcode: OP.aload, operand: opcode - OP.aload0 };
  if (opcode >= OP.astore0 && opcode < OP.astore0 + 4)
    return { ...instruction, opcode: OP.astore, operand: opcode - OP.astore0 };
  return instruction;
}

function successors(code: Buffer, at: number, opcode: number, following: number): number[] {
  const isCondition = (opcode >= 153 && opcode <= 166) || opcode === 198 || opcode === 199;
  if (isCondition) return [following, at + code.readInt16BE(at + 1)];
  // A `goto` or a `jsr`, short and wide. Only compilers before Java 6 wrote `jsr`, whose way back is not followed.
  if (opcode === 167 || opcode === 168) return [at + code.readInt16BE(at + 1)];
  if (opcode === 200 || opcode === 201) return [at + code.readInt32BE(at + 1)];
  if (opcode === OP.tableSwitch || opcode === OP.lookupSwitch) {
    const word = (index: number): number => code.readInt32BE(((at + 4) & ~3) + 4 * index);
    const [count, step] = opcode === OP.tableSwitch ? [word(2) - word(1) + 1, 1] : [word(1), 2];
    return [word(0), ...Array.from({ length: count }, (_, index) => word(3 + step * index))].map((jump) => at + jump);
  }
  const leavesMethod = (opcode >= 169 && opcode <= 177) || opcode === 191;
  return leavesMethod ? [] : [following];
}

/** The stack slots that a field's type or a method's result takes, and the type in each slot of the parameters. */
export function slotsOf(descriptor: string): { parameters: string[]; value: number } {
  const inSlots = (type = 'V'): string[] => (type === 'V' ? [] : type === 'J' || type === 'D' ? [type, type] : [type]);
  const types: string[] = descriptor.match(/\[*(L[^;]+;|[A-Z])/g) ?? [];
  return { value: inSlots(types.pop()).length, parameters: types.flatMap(inSlots) };
}

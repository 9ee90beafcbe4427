import { expect, test } from 'vitest';
import { ClassFile } from '../../src/measure/class-file.ts';
import { openClassPath } from '../../src/measure/contents/class-path.ts';
import { codeOf, descriptorAt } from '../../src/measure/contents/code.ts';
import { instructionAt, OP, slotsOf } from '../../src/measure/contents/instructions.ts';
import { buildService } from '../support/service.ts';

/** The highest that the stack gets by the table of instructions; NaN when two paths meet at different heights. */
function highestStack(file: ClassFile, { instructions, handlers }): number {
  const heights = new Map<number, number>([[0, 0], ...handlers.map(({ target }) => [target, 1])]);
  let highest = 0;
  for (const [at, before] of heights) {
    const { opcode, operand, pops, pushes, next } = instructionAt(instructions, at);
    const hasDescriptor = opcode >= OP.getStatic && opcode <= OP.invokeDynamic;
    const { parameters, value } = slotsOf(hasDescriptor ? descriptorAt(file, operand) : 'V');
    const stores = opcode === OP.putStatic || opcode === OP.putField;
    const after = before - pops + pushes - parameters.length + (stores ? -value : value);
    highest = Math.max(highest, before, after);
    for (const target of next) {
      if (after < 0 || (heights.get(target) ?? after) !== after) return Number.NaN;
      heights.set(target, after);
    }
  }
  return highest;
}

test("the table of instructions gives the stack size that the compiler wrote, in every method of Spring's core", async () => {
  const entries = await openClassPath([await buildService({ files: {} })]);
  const jars = entries.filter(({ file }) => /^spring-(beans|context|expression)-|^snakeyaml-/.test(file ?? ''));
  const files = jars
    .flatMap((jar) => [...jar.read((name) => name.endsWith('.class')).values()])
    .map((bytes) => new ClassFile(bytes));
  const methods = files.flatMap((file) => file.methods.map((method) => ({ file, method, code: codeOf(file, method) })));
  const wrong = methods.filter(({ file, code }) => code && highestStack(file, code) !== code.essence.readUInt16BE());
  expect(methods.length).toBeGreaterThan(10_000);
  expect(wrong.slice(0, 5).map(({ file, method }) => `${file.lineage[0]}#${method.name}`)).toEqual([]);
});

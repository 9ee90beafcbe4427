/** The code of a method, and the members that it refers to (JVMS 4.4 and 4.7). */
import type { Annotated, ClassFile } from '../class-file.ts';

/** A field or method. `owner` is an internal name: `java/lang/String`. */
export interface Member {
  owner: string;
  name: string;
  descriptor: string;
}

export interface Code {
  instructions: Buffer;
  /** `caught` is empty for a `finally`. */
  handlers: { start: number; end: number; target: number; caught: string }[];
  /** Where each line's instructions start. */
  lines: { start: number; line: number }[];
  /** The attribute up to its own attributes, which only describe the code. */
  essence: Buffer;
}

export const TAG = { string: 8, field: 9, method: 10, interfaceMethod: 11 };
/** An attribute starts with the index of its name and its length. */
const HEADER = 6;

export function attributeOf(file: ClassFile, attributes: Buffer[], name: string): Buffer | undefined {
  return attributes.find((each) => file.textAt(each.readUInt16BE()) === name)?.subarray(HEADER);
}

/** Nothing for an abstract or native method. */
export function codeOf(file: ClassFile, method: Annotated): Code | undefined {
  const body = attributeOf(file, method.otherAttributes, 'Code');
  if (!body) return undefined;
  const codeEnd = 8 + body.readUInt32BE(4);
  const rows = tableAt(body, codeEnd, 4);
  const tableEnd = codeEnd + 2 + 8 * rows.length;
  const attributes: Buffer[] = [];
  for (let at = tableEnd + 2; at < body.length; at += HEADER + body.readUInt32BE(at + 2)) {
    attributes.push(body.subarray(at));
  }
  const lineTable = attributeOf(file, attributes, 'LineNumberTable');
  return {
    instructions: body.subarray(8, codeEnd),
    handlers: rows.map(([start = 0, end = 0, target = 0, type = 0]) => ({
      start,
      end,
      target,
      caught: file.textOfConstant(type),
    })),
    lines: (lineTable ? tableAt(lineTable, 0, 2) : []).map(([start = 0, line = 0]) => ({ start, line })),
    essence: body.subarray(0, tableEnd),
  };
}

/** A count, and then that many rows of two-byte numbers. */
function tableAt(bytes: Buffer, at: number, columns: number): number[][] {
  return Array.from({ length: bytes.readUInt16BE(at) }, (_, row) =>
    Array.from({ length: columns }, (_, column) => bytes.readUInt16BE(at + 2 + 2 * (row * columns + column))),
  );
}

/** The two-byte number at this offset of a constant, whose tag is at offset 0. */
function partOf(file: ClassFile, index: number, offset: number): number {
  return file.constants[index]?.readUInt16BE(offset) ?? 0;
}

export function descriptorAt(file: ClassFile, index: number): string {
  return file.textAt(partOf(file, partOf(file, index, 3), 3));
}

export function memberAt(file: ClassFile, index: number): Member {
  const name = file.textAt(partOf(file, partOf(file, index, 3), 1));
  return { owner: file.textOfConstant(partOf(file, index, 1)), name, descriptor: descriptorAt(file, index) };
}

export function membersUsedBy(file: ClassFile): Member[] {
  const isMember = (tag = 0): boolean => tag >= TAG.field && tag <= TAG.interfaceMethod;
  return file.constants.flatMap((constant, index) => (isMember(constant[0]) ? memberAt(file, index) : []));
}

/** The method that holds the body of the lambda that this `invokedynamic` constant makes, if it makes one. */
export function lambdaAt(file: ClassFile, index: number): Member | undefined {
  const table = attributeOf(file, file.type.otherAttributes, 'BootstrapMethods');
  if (!table) return undefined;
  let at = 2;
  for (let left = partOf(file, index, 1); left > 0; left--) at += 4 + 2 * table.readUInt16BE(at + 2);
  const handleAt = (offset: number): Member => memberAt(file, partOf(file, table.readUInt16BE(at + offset), 2));
  return handleAt(0).owner === 'java/lang/invoke/LambdaMetafactory' ? handleAt(6) : undefined;
}

/** Reads and writes as much of a class file as its names and annotations need. All else is kept as bytes. */

/** Numbers are indexes into the constant pool. */
export type ElementValue =
  | { tag: '['; items: ElementValue[] }
  | { tag: '@'; annotation: Annotation }
  | { tag: 'other'; letter: string; indexes: number[] };

export interface Annotation {
  type: number;
  elements: { name: number; value: ElementValue }[];
}

/** A class, a field or a method. */
export interface Annotated {
  name: string;
  descriptor: string;
  annotations: Annotation[];
  /** Empty when no parameter has any. */
  parameterAnnotations: Annotation[][];
  /** A member's flags, name and descriptor. */
  header: Buffer;
  /** Each with its name and length. */
  otherAttributes: Buffer[];
}

const ANNOTATIONS = 'RuntimeVisibleAnnotations';
const PARAMETER_ANNOTATIONS = 'RuntimeVisibleParameterAnnotations';
const UTF8 = 1;
/** Bytes after the tag, by tag (JVMS 4.4). A constant of eight bytes takes two indexes. */
const CONSTANT_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

const NO_BYTES = Buffer.alloc(0);

const u2 = (value: number): Buffer => Buffer.from([value >> 8, value & 0xff]);
const list = (items: Uint8Array[]): Buffer => Buffer.concat([u2(items.length), ...items]);

function annotationBytes({ type, elements }: Annotation): Buffer {
  return Buffer.concat([
    u2(type),
    list(elements.map(({ name, value }) => Buffer.concat([u2(name), valueBytes(value)]))),
  ]);
}

function valueBytes(value: ElementValue): Buffer {
  if (value.tag === '[') return Buffer.concat([Buffer.from('['), list(value.items.map(valueBytes))]);
  if (value.tag === '@') return Buffer.concat([Buffer.from('@'), annotationBytes(value.annotation)]);
  return Buffer.concat([Buffer.from(value.letter), ...value.indexes.map(u2)]);
}

export class ClassFile {
  readonly fields: Annotated[];
  readonly methods: Annotated[];
  readonly type: Annotated;
  private readonly source: Buffer;
  private position = 0;
  private readonly version: Uint8Array;
  /** By index, each with its tag. Empty where no constant starts. */
  readonly constants: Buffer[] = [NO_BYTES];
  /** By index; undefined for a constant that is no text. */
  private readonly texts: (string | undefined)[] = [undefined];
  /** The flags, the name, the superclass and the interfaces. */
  readonly declaration: Buffer;

  constructor(bytes: Uint8Array) {
    this.source = Buffer.from(bytes);
    this.version = this.take(8);
    for (const count = this.readU2(); this.texts.length < count; ) this.readConstant();
    this.declaration = this.take(8 + 2 * this.source.readUInt16BE(this.position + 6));
    this.fields = this.readList(() => this.readAnnotated(this.take(6)));
    this.methods = this.readList(() => this.readAnnotated(this.take(6)));
    this.type = this.readAnnotated(NO_BYTES);
  }

  textAt(index: number | undefined): string {
    return this.texts[index ?? 0] ?? '';
  }

  /** The text that a constant for a class or a string points to. */
  textOfConstant(index: number): string {
    return index === 0 ? '' : this.textAt(this.constants[index]?.readUInt16BE(1));
  }

  /** The internal names of the class, its superclass and its interfaces. */
  get lineage(): string[] {
    const interfaces = Array.from({ length: this.declaration.readUInt16BE(6) }, (_, index) => 8 + 2 * index);
    return [2, 4, ...interfaces].map((at) => this.textOfConstant(this.declaration.readUInt16BE(at))).filter(Boolean);
  }

  /** The index of the text in the constant pool, which gains it if need be. */
  indexOf(text: string): number {
    if (!this.texts.includes(text)) {
      this.constants.push(Buffer.concat([Buffer.from([UTF8]), u2(Buffer.byteLength(text)), Buffer.from(text)]));
      this.texts.push(text);
    }
    return this.texts.indexOf(text);
  }

  toBytes(): Uint8Array {
    // Written first, since it can add to the constant pool.
    const members = [this.fields, this.methods].map((all) => list(all.map((member) => this.annotatedBytes(member))));
    const body = [this.declaration, ...members, this.annotatedBytes(this.type)];
    return Buffer.concat([this.version, u2(this.texts.length), ...this.constants, ...body]);
  }

  private annotatedBytes({ header, otherAttributes, annotations, parameterAnnotations }: Annotated): Buffer {
    const attributes = [...otherAttributes];
    const add = (name: string, content: Buffer): void => {
      attributes.push(
        Buffer.concat([u2(this.indexOf(name)), u2(content.length >>> 16), u2(content.length & 0xffff), content]),
      );
    };
    if (annotations.length > 0) add(ANNOTATIONS, list(annotations.map(annotationBytes)));
    if (parameterAnnotations.length > 0) {
      const lists = parameterAnnotations.map((each) => list(each.map(annotationBytes)));
      add(PARAMETER_ANNOTATIONS, Buffer.concat([Buffer.from([lists.length]), ...lists]));
    }
    return Buffer.concat([header, list(attributes)]);
  }

  private take(length: number): Buffer {
    this.position += length;
    return this.source.subarray(this.position - length, this.position);
  }

  private readU2(): number {
    return this.take(2).readUInt16BE();
  }

  private readList<T>(read: () => T, count = this.readU2()): T[] {
    return Array.from({ length: count }, read);
  }

  private readConstant(): void {
    const tag = this.source.readUInt8(this.position);
    const size = tag === UTF8 ? 2 + this.source.readUInt16BE(this.position + 1) : (CONSTANT_SIZES[tag] ?? 0);
    const constant = this.take(1 + size);
    this.constants.push(constant);
    this.texts.push(tag === UTF8 ? constant.subarray(3).toString() : undefined);
    if (tag === UTF8 || size !== 8) return;
    this.constants.push(NO_BYTES);
    this.texts.push(undefined);
  }

  private readAnnotated(header: Buffer): Annotated {
    const [name = '', descriptor = ''] =
      header.length > 0 ? [2, 4].map((at) => this.textAt(header.readUInt16BE(at))) : [];
    const annotated: Annotated = {
      name,
      descriptor,
      header,
      annotations: [],
      parameterAnnotations: [],
      otherAttributes: [],
    };
    const readAnnotations = (): Annotation[] => this.readList(() => this.readAnnotation());
    for (let left = this.readU2(); left > 0; left--) {
      const start = this.take(6);
      const attribute = this.textAt(start.readUInt16BE());
      if (attribute === ANNOTATIONS) annotated.annotations = readAnnotations();
      else if (attribute === PARAMETER_ANNOTATIONS) {
        annotated.parameterAnnotations = this.readList(readAnnotations, this.take(1).readUInt8());
      } else annotated.otherAttributes.push(Buffer.concat([start, this.take(start.readUInt32BE(2))]));
    }
    return annotated;
  }

  private readAnnotation(): Annotation {
    return { type: this.readU2(), elements: this.readList(() => ({ name: this.readU2(), value: this.readValue() })) };
  }

  private readValue(): ElementValue {
    const letter = this.take(1).toString();
    if (letter === '[') return { tag: letter, items: this.readList(() => this.readValue()) };
    if (letter === '@') return { tag: letter, annotation: this.readAnnotation() };
    return { tag: 'other', letter, indexes: this.readList(() => this.readU2(), letter === 'e' ? 2 : 1) };
  }
}

/** Writes the bulk of a sample library as class files, since compiling thousands of sources would take minutes. */

const JAVA_8 = 52;
const PUBLIC_INTERFACE = 0x0601;
const PUBLIC_ABSTRACT = 0x0401;
const UTF8 = 1;
const CLASS = 7;

const NOUNS = ['Account', 'Address', 'Consent', 'Device', 'Invoice', 'Order', 'Payment', 'Session'];
const TRAITS = ['Id', 'Name', 'State', 'Owner', 'Region', 'Version'];
const TYPES = ['Ljava/lang/String;', 'Ljava/time/Instant;', 'Ljava/math/BigDecimal;', 'J'];
const CLASSES_PER_PACKAGE = 250;

function u2(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]));
}

function interfaceFile(name: string, methods: { name: string; descriptor: string }[]): Buffer {
  const pool: Buffer[] = [];
  const text = (value: string) => pool.push(Buffer.concat([Buffer.of(UTF8), u2(value.length), Buffer.from(value)]));
  const type = (value: string) => pool.push(Buffer.concat([Buffer.of(CLASS), u2(text(value))]));
  const header = u2(PUBLIC_INTERFACE, type(name), type('java/lang/Object'), 0, 0, methods.length);
  const members = methods.map((method) => u2(PUBLIC_ABSTRACT, text(method.name), text(method.descriptor), 0));
  return Buffer.concat([u2(0xcafe, 0xbabe, 0, JAVA_8, pool.length + 1), ...pool, header, ...members, u2(0)]);
}

/** `count` interfaces like those of a generated API client, by path. None is a bean, and a scan reads them all. */
export function apiClasses(basePackage: string, count: number): Record<string, Uint8Array> {
  const getters = NOUNS.flatMap((noun) => TRAITS.map((trait) => `get${noun}${trait}`));
  const files: Record<string, Uint8Array> = {};
  for (let index = 0; index < count; index++) {
    const folder = `${basePackage.replaceAll('.', '/')}/api/v${Math.floor(index / CLASSES_PER_PACKAGE) + 1}`;
    const name = `${folder}/${NOUNS[index % NOUNS.length]}Message${index}`;
    const methods = getters.map((getter, at) => ({
      name: getter,
      descriptor: `()${TYPES[(index + at) % TYPES.length]}`,
    }));
    files[`${name}.class`] = interfaceFile(name, methods);
  }
  return files;
}

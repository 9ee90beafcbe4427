import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

const FILLER_BY_TYPE = { string: 'x', integer: 1, number: 1, boolean: false, array: [], object: {} };
const FILLER_BY_FORMAT = {
  uri: 'http://github.localhost/',
  'date-time': '2020-01-01T00:00:00Z',
  email: 'test@example.invalid',
};

/** OpenAPI 3.0 says `nullable` where JSON Schema lists the type `null`. */
function withNullType(_key: string, node) {
  if (node?.nullable !== true) return node;
  const { nullable, ...schema } = node;
  return { anyOf: [schema, { type: 'null' }] };
}

/** One of the OpenAPI documents that GitHub publishes. */
export class Description {
  readonly document;
  private readonly ajv = addFormats(new Ajv({ strict: false, logger: false, inlineRefs: false }));
  private readonly validators = new Map();

  /** Reads github.com's file alone. A package's entry would load every edition, up to 400 MB. */
  constructor(packageName: string) {
    const path = createRequire(import.meta.url).resolve(`${packageName}/generated/api.github.com.json`);
    this.document = JSON.parse(readFileSync(path, 'utf8'));
  }

  resolve(node) {
    if (!node?.$ref) return node;
    const [, ...steps] = node.$ref.split('/');
    return this.resolve(steps.reduce((parent, step) => parent[step], this.document));
  }

  violations(schema, value: unknown): string[] {
    if (!this.validators.has(schema)) this.validators.set(schema, this.compile(schema));
    const validate = this.validators.get(schema);
    return validate(value) ? [] : [this.ajv.errorsText(validate.errors, { dataVar: '' })];
  }

  /**
   * Adds the many required fields that the fake has no use for, as `null` wherever GitHub may send that.
   * `invented` collects the fields of `value` that GitHub does not describe.
   */
  complete(node, value, invented: string[], path = '') {
    const schema = this.merged(node);
    if (value === null) return null;
    const choices = schema.oneOf ?? schema.anyOf;
    if (choices) return this.completeBestChoice(choices, value, invented, path);
    if (value === undefined && (schema.nullable || [schema.type ?? 'null'].flat().includes('null'))) return null;
    const given =
      value ?? schema.enum?.[0] ?? FILLER_BY_FORMAT[schema.format] ?? FILLER_BY_TYPE[[schema.type].flat()[0]];
    if (Array.isArray(given))
      return given.map((item) => this.complete(schema.items ?? {}, item, invented, `${path}[]`));
    if (typeof given !== 'object' || !schema.properties) return given;

    const names = [...new Set([...Object.keys(given), ...(schema.required ?? [])])];
    const fields = names.map((name) => {
      if (name in given && !schema.properties[name]) invented.push(`${path}.${name}`);
      return [name, this.complete(schema.properties[name] ?? {}, given[name], invented, `${path}.${name}`)];
    });
    return Object.fromEntries(fields);
  }

  private completeBestChoice(choices, value, invented: string[], path: string) {
    const attempts = choices.map((choice) => {
      const unknown: string[] = [];
      return { unknown, completed: this.complete(choice, value, unknown, path) };
    });
    const usable = attempts.filter((_, index) => choices[index].type !== 'null');
    const [best] = usable.sort((a, b) => a.unknown.length - b.unknown.length);
    invented.push(...best.unknown);
    return best.completed;
  }

  private merged(node) {
    const { allOf, ...schema } = this.resolve(node);
    for (const part of (allOf ?? []).map((each) => this.merged(each))) {
      const properties = { ...schema.properties, ...part.properties };
      Object.assign(schema, part, { properties, required: [...(schema.required ?? []), ...(part.required ?? [])] });
    }
    return schema;
  }

  /** Compiles a schema with only the components that it reaches, which takes milliseconds in place of seconds. */
  private compile(schema) {
    const schemas = {};
    const convert = (node) =>
      JSON.parse(JSON.stringify(node), (key, value) => {
        const name = key === '$ref' && value.split('/').at(-1);
        if (name && !(name in schemas)) {
          schemas[name] = true;
          schemas[name] = convert(this.resolve({ $ref: value }));
        }
        return key === 'example' ? undefined : withNullType(key, value);
      });
    return this.ajv.compile({ allOf: [convert(schema)], components: { schemas } });
  }
}

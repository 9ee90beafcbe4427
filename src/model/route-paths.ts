/** Paths in which a placeholder stands for a setting's value. */
import type { Route } from './effects.ts';

type Paths = Pick<Route, 'path' | 'maskedPath'>;

/** Splits a path at its placeholders and expressions, which may hold others. */
function literalsOf(path: string): string[] {
  const literals = [''];
  let depth = 0;
  for (const [token] of path.matchAll(/[$#]\{|./gs)) {
    if (depth === 0 && token.length === 1) literals[literals.length - 1] += token;
    else if (token.endsWith('{')) depth += 1;
    else if (token === '}' && --depth === 0) literals.push('');
  }
  return literals;
}

export function hasPlaceholder(path: string): boolean {
  return /[$#]\{/.test(path);
}

/** `/orders/{}` for `/orders/{id}` and for `/orders/{number:\d{4}}`. Placeholders stay as they are. */
export function shapeOf(path: string): string {
  return path
    .replace(/\{\*[^}]*\}/g, '**')
    .replace(/([$#]?)\{(?:[^{}]|\{[^{}]*\})*\}/g, (all, sign) => (sign ? all : '{}'));
}

/** Whether `written` could have been mapped as `path`, with any text for each placeholder. */
export function couldBe(written: string, path: string): boolean {
  const literals = literalsOf(written).map((literal) => shapeOf(literal).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`, 's').test(shapeOf(path));
}

/** False for a path of placeholders and variables alone, which any other path would fit. */
export function hasLiteral(written: string): boolean {
  return /[\p{L}\p{N}]/u.test(shapeOf(literalsOf(written).join('/')));
}

/** As the agent's `Checksum`: twelve bits of Java's hash code. */
export function checksumOf(segment: string): string {
  const hash = segment.split('').reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) | 0, 0);
  return `#${(Math.imul(hash, 0x9e3779b1) >>> 20).toString(16)}`;
}

/** The route's mapped path, with those hidden segments filled in that `other` has in the same place. */
export function filledIn({ path, maskedPath }: Paths, other: string): string {
  const theirs = other.split('/');
  const fill = (segment: string, at: number): string => {
    const candidate = theirs[at] ?? '';
    return segment === checksumOf(candidate) ? candidate : segment;
  };
  return maskedPath?.split('/').map(fill).join('/') ?? path;
}

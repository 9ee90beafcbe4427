import { isAbsolute, relative, sep } from 'node:path';

/** Whether the path is the directory or lies below it. */
export function isInside(directory: string, path: string): boolean {
  const way = relative(directory, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

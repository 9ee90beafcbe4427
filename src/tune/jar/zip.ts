import { type Zippable, zipSync } from 'fflate';
import type { ZipEntries } from '../../measure/zip.ts';
import { BootgateError } from '../../model/errors.ts';

const MOST_ENTRIES = 0xffff;

export function writeZip(entries: ZipEntries): Uint8Array {
  const files: Zippable = {};
  for (const [name, content] of entries) {
    // Spring finds a package by its directory entry.
    for (const slash of name.matchAll(/\//g))
      files[name.slice(0, slash.index + 1)] ??= [new Uint8Array(), { level: 0 }];
    // Boot's launcher reads nested jars in place, so they must not be compressed.
    files[name] ??= [content, { level: name.endsWith('.jar') ? 0 : 1 }];
  }
  if (Object.keys(files).length > MOST_ENTRIES) {
    throw new BootgateError(
      'The jar has more than 65,535 entries, which Bootgate cannot copy. Package the service with its libraries as nested jars.',
    );
  }
  return zipSync(files);
}

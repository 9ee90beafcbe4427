/** Takes a stored file out of the zip that GitHub hands out, and out of gzip. */
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';

/** A zip may be zipped again on its way, and hold a gzipped file. */
const MAX_LAYERS = 3;
/** What an archiver adds by itself. */
const BY_PRODUCT = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)/;
const MAY_BE_STORED = /\.(json|gz|zip)$/i;

export type Unpacked = { bytes: Buffer } | { problem: 'damaged' | 'too-large' } | { holds: string[] };

export function unpack(packed: Buffer, maxBytes: number): Unpacked {
  let result: Unpacked = { bytes: packed };
  for (let layer = 0; layer < MAX_LAYERS && 'bytes' in result; layer++) {
    const { bytes }: { bytes: Buffer } = result;
    try {
      if (bytes[0] === 0x1f && bytes[1] === 0x8b) result = { bytes: gunzipSync(bytes, { maxOutputLength: maxBytes }) };
      else if (bytes.toString('latin1', 0, 2) === 'PK') result = unzipOne(bytes, maxBytes);
    } catch (error) {
      result = { problem: (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? 'too-large' : 'damaged' };
    }
  }
  return result;
}

function unzipOne(zip: Buffer, maxBytes: number): Unpacked {
  const sizes = new Map<string, number>();
  unzipSync(zip, {
    filter: ({ name, originalSize }) => {
      if (!BY_PRODUCT.test(name)) sizes.set(name, originalSize);
      return false;
    },
  });
  const [only, ...others] = [...sizes.keys()].filter((name) => MAY_BE_STORED.test(name));
  if (only === undefined || others.length > 0) return { holds: [...sizes.keys()] };
  if ((sizes.get(only) ?? 0) > maxBytes) return { problem: 'too-large' };
  return { bytes: Buffer.from(unzipSync(zip, { filter: ({ name }) => name === only })[only] ?? []) };
}

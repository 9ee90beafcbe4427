/** The paths at which a service looked for files may be built from its settings, so they are stored encrypted. */
import { createCipheriv, createDecipheriv } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const TAG_BYTES = 16;
/** Each key comes from a salt of its own and seals one text, so the nonce may be fixed. */
const NONCE = Buffer.alloc(12);

export function sealPaths(paths: string[], key: Buffer): string {
  const cipher = createCipheriv(CIPHER, key, NONCE);
  return Buffer.concat([cipher.update(JSON.stringify(paths)), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

/** Nothing when they were sealed with another key. */
export function unsealPaths(sealed: string, key: Buffer): string[] | undefined {
  const bytes = Buffer.from(sealed, 'base64');
  try {
    const decipher = createDecipheriv(CIPHER, key, NONCE, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return JSON.parse(Buffer.concat([decipher.update(bytes.subarray(0, -TAG_BYTES)), decipher.final()]).toString());
  } catch {
    return undefined;
  }
}

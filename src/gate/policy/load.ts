import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BootgateError, messageOf } from '../../model/errors.ts';
import { defaultPolicy, POLICY_FILES, type Policy } from '../../model/policy.ts';
import { parsePolicy } from './parse.ts';

const MAX_BYTES = 1024 * 1024;

/** The policy file that applies: the given one, else `.bootgate.yml` or `.bootgate.yaml` if it exists. */
export function policyFileIn(file: string | undefined, cwd: string): string | undefined {
  return file || POLICY_FILES.find((name) => existsSync(resolve(cwd, name)));
}

export async function loadPolicy(file: string | undefined, cwd: string): Promise<Policy> {
  const name = policyFileIn(file, cwd);
  if (!name) return defaultPolicy;
  return policyIn(await read(resolve(cwd, name), name), name);
}

export function policyIn(bytes: Buffer, name: string): Policy {
  return parsePolicy(decode(bytes, name), name);
}

async function read(path: string, name: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size > MAX_BYTES) throw new Error('it is larger than 1 MB');
    return await readFile(path);
  } catch (error) {
    const cause = existsSync(path) ? messageOf(error) : `${path} does not exist`;
    throw new BootgateError(`Cannot read the policy file ${name}: ${cause}. Give the path of a YAML policy.`);
  }
}

function decode(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  const damage = text.search(/[\0\uFFFD]/);
  if (damage >= 0) {
    const line = text.slice(0, damage).split('\n').length;
    throw new BootgateError(`${name}, line ${line}: this is not UTF-8 or UTF-16 text. Save the file as UTF-8.`);
  }
  // Lines pasted from a comment can bring their code fence, and no-break spaces that YAML would read as part of a key.
  return text.replace(/^(\uFEFF|```\w*$)/gm, '').replaceAll('\u00A0', ' ');
}

/** A policy starts with an ASCII character, so a zero byte gives away UTF-16 that has no byte-order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

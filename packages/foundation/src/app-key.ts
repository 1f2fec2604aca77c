import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { KeelsonError } from '@keelson/contracts';
import { nodeCrypto } from '@keelson/contracts/runtime';

const SHORTEST_KEY = 32;
const HINT = 'run "keelson key:generate --show", and set APP_KEY to what it prints.';

/** 256 random bits, in the form that Laravel uses. */
export function generateKey(): string {
  return `base64:${nodeCrypto().randomBytes(32).toString('base64')}`;
}

export function checkKey(key: string | undefined, isProduction: boolean): void {
  if (key === undefined && isProduction) {
    throw new KeelsonError('E_APP_KEY', 'APP_KEY is not set, and production does not start without it.', {
      hint: HINT,
    });
  }
  if (key !== undefined && key.length < SHORTEST_KEY) {
    throw new KeelsonError('E_APP_KEY', `APP_KEY is shorter than ${SHORTEST_KEY} characters.`, { hint: HINT });
  }
}

/** Reads the key that stands in for APP_KEY outside production, and makes it the first time. */
export function storedKey(file: string): string {
  if (!existsSync(file)) createOnce(file, `${generateKey()}\n`);
  const key = readFileSync(file, 'utf8').trim();
  if (key.length >= SHORTEST_KEY) return key;
  throw new KeelsonError('E_APP_KEY', `The key in ${file} is shorter than ${SHORTEST_KEY} characters.`, {
    hint: 'delete the file, and a new key is made.',
  });
}

/** A secret for one purpose, which gives away neither the key nor any other purpose's secret. */
export function deriveSecret(key: string, purpose: string): string {
  return nodeCrypto().createHmac('sha256', key).update(`keelson.v1:${purpose}`).digest('hex');
}

/** A link fails where the name is taken, so processes that start together all read the first one's whole file. */
function createOnce(file: string, text: string): void {
  const draft = `${file}.${nodeCrypto().randomBytes(6).toString('hex')}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, text, { mode: 0o600 });
  try {
    linkSync(draft, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
}

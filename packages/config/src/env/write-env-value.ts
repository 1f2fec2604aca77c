import { stat } from 'node:fs/promises';
import { KeelsonError } from '@keelson/contracts';
import { inTurn } from '../files/in-turn.js';
import { readText } from '../files/read-text.js';
import { writeAtomically } from '../files/write-atomically.js';
import { wholeName } from './names.js';
import { MAX_ENV_SIZE, parseEnv } from './parse-env.js';

const ESCAPED: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't' };

/** Sets one variable in a `.env` file, and keeps its other lines, its line endings and its permissions. Saves as UTF-8. */
export async function writeEnvValue(path: string, key: string, value: string): Promise<void> {
  if (wholeName().exec(key)?.[0] !== key)
    throw new KeelsonError('E_ENV_SYNTAX', `${JSON.stringify(key)} cannot be the name of a variable.`);
  if (/\p{Surrogate}/u.test(value))
    throw new KeelsonError('E_ENV_SYNTAX', `The value for ${key} has half of a surrogate pair.`);
  const quoted = /^[\w.,:/@=+-]*$/.test(value)
    ? value
    : `"${value.replace(/[\n\r\t"\\$]/g, (character) => `\\${ESCAPED[character] ?? character}`)}"`;
  await inTurn(path, (real) => writeStatement(real, key, `${key}=${quoted}`));
}

async function writeStatement(path: string, key: string, statement: string): Promise<void> {
  const existing = await readText(path, MAX_ENV_SIZE);
  const source = existing ?? '';
  const entry = parseEnv(source, path).findLast((each) => each.key === key);
  const newline = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  const text =
    entry === undefined
      ? `${source}${/(^|[\r\n])$/.test(source) ? '' : newline}${statement}${newline}`
      : source.slice(0, entry.start) + statement + source.slice(entry.end).replace(/^#/, ' #');
  if (existing === undefined) await writeAtomically(path, text);
  else await writeAtomically(path, text, (await stat(path)).mode & 0o777);
}

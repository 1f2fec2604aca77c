import { KeelsonError } from '@keelson/contracts';
import { leadingName } from './names.js';

export const MAX_ENV_SIZE: number = 1024 * 1024;

/** One statement of a `.env` file. */
export interface EnvEntry {
  readonly key: string;
  /** As written, without its quotes. Undefined for a bare name, which unsets it. */
  readonly text: string | undefined;
  readonly quote: '' | "'" | '"' | '`';
  /** A `#` touches the end of its unquoted value. */
  readonly isCutByComment: boolean;
  readonly line: number;
  /** Where it stands in the file, from its name to the end of its value. */
  readonly start: number;
  readonly end: number;
}

const FILLER = /(?:\s+|#[^\r\n]*)/y;
const EXPORT = /export[^\S\r\n]+(?=[^\s=#])/y;
const EQUALS = /[^\S\r\n]*=/y;
const SPACE = /[^\S\r\n]*/y;
const UNQUOTED = /[^#\r\n]*/y;
const LINE_END = /[^\S\r\n]*(?=[#\r\n]|$)/y;

/** Splits a file into its statements. An error names the file, the line and the key, and never a value. */
export function parseEnv(source: string, file: string): EnvEntry[] {
  const entries: EnvEntry[] = [];
  let position = 0;
  let line = 1;
  const advance = (to: number): void => {
    line += source.slice(position, to).match(/\r\n?|\n/g)?.length ?? 0;
    position = to;
  };
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(source);
    if (match !== null) advance(pattern.lastIndex);
    return match;
  };

  while (position < source.length) {
    if (take(FILLER)) continue;
    take(EXPORT);
    const place = { line, start: position };
    const fail = (problem: string, hint: string): KeelsonError =>
      new KeelsonError('E_ENV_SYNTAX', `${file}:${place.line}: ${problem}.`, { hint });
    const key = take(leadingName())?.[2];
    const hasValue = key !== undefined && take(EQUALS) !== null;
    // What stands before a stray character may be part of a secret that lost its quotes, so it is not shown.
    if (key === undefined || (!hasValue && !take(LINE_END)))
      throw fail('this line is not an assignment', 'write NAME=value, or start the line with #.');
    const entry = { key, quote: '', isCutByComment: false, ...place } as const;
    if (!hasValue) {
      entries.push({ ...entry, text: undefined, end: position });
      continue;
    }

    const afterEquals = position;
    take(SPACE);
    const open = position;
    const quote = source.charAt(open);
    if (quote === '"' || quote === "'" || quote === '`') {
      const close = closingQuote(source, open);
      if (close === -1)
        throw fail(`the value of ${key} has no closing quote`, hintForPath(source, open) ?? `end it with ${quote}.`);
      const text = source.slice(open + 1, close).replace(/\r\n?/g, '\n');
      advance(close + 1);
      entries.push({ ...entry, text, quote, end: position });
      if (!take(LINE_END))
        throw fail(
          `the value of ${key} goes on after its closing quote`,
          hintForPath(source, open) ?? 'close the quote on its own line, or escape the one inside.',
        );
    } else {
      const valueStart = position;
      const text = (take(UNQUOTED)?.[0] ?? '').trimEnd();
      const end = text === '' ? afterEquals : valueStart + text.length;
      entries.push({ ...entry, text, end, isCutByComment: source[end] === '#' });
    }
  }
  return entries;
}

/** For `"C:\tools\"`, whose last backslash escapes the quote. */
function hintForPath(source: string, open: number): string | undefined {
  if (!/^"[^"\r\n]*\\"[^"\r\n]*(?:[\r\n]|$)/.test(source.slice(open))) return undefined;
  return 'a backslash escapes the quote after it. Put a path that ends with one in single quotes.';
}

function closingQuote(source: string, open: number): number {
  if (source[open] !== '"') return source.indexOf(source[open] as string, open + 1);
  for (let index = open + 1; index < source.length; index += source[index] === '\\' ? 2 : 1) {
    if (source[index] === '"') return index;
  }
  return -1;
}

import type { EnvEntry } from './parse-env.js';

export const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' };

/** A drive, a dot, `%NAME%` or `${NAME}` before a single backslash, or the two that start a share's name. */
const WINDOWS_PATH = /^(?:[a-z]:|\.\.?|%\w+%|\$\{\w+\}|\\)\\(?!\\)/i;

/**
 * What the backslashes of a value are. `\P` is no escape, so whoever wrote `"C:\Program Files\nodejs"` meant none.
 * In `"C:\temp"` and `"logs\app\new"` they are read as escapes, but may not have been meant so.
 */
export function backslashesIn({ text = '', quote }: EnvEntry): 'text' | 'escapes' | 'doubtful' {
  if (quote !== '"') return 'text';
  const escaped = Array.from(text.matchAll(/\\(.)/gs), ([, character]) => character as string);
  const hasUnknown = escaped.some((character) => ESCAPES[character] === undefined);
  const isPath = WINDOWS_PATH.test(text);
  if (isPath && hasUnknown) return 'text';
  // `"${HEADER}\ntext"` is as likely to be two lines.
  const looksMeant = !hasUnknown && (!isPath || text.startsWith('$'));
  return looksMeant || !escaped.some((character) => 'nrt'.includes(character)) ? 'escapes' : 'doubtful';
}

import { exactInteger } from '../scalars/large-integer.js';

const TIME = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?)?`;
const DATE_OR_TIME = String.raw`\d{4}-\d\d-\d\d(?:[Tt ]${TIME}(?:[Zz]|[+-]\d\d:\d\d)?)?|${TIME}`;
const LONG_INTEGER = String.raw`0[xob][\da-fA-F_]{14,}|[+-]?[\d_]{16,}`;

/** A comment, the start of a string, a literal that the parser would respell, or any other word. */
const TOKEN = new RegExp(
  String.raw`#[^\n]*|("""|'''|"|')|(?:(${DATE_OR_TIME})|(${LONG_INTEGER}))(?![\w.:+-])|[\w.:+-]+`,
  'g',
);

/**
 * A valid document with its dates, times and long integers in quotes, or undefined if it has none. The parser rolls
 * 30 February over, drops microseconds and forgets a base, and this way it tells what was written in each place.
 * A key that looks like one of them is the same key in quotes.
 */
export function quoteLiterals(text: string): string | undefined {
  let quoted = '';
  let copied = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match !== null; match = TOKEN.exec(text)) {
    const [token, quote, date, integer] = match;
    if (quote !== undefined) TOKEN.lastIndex = endOfString(text, TOKEN.lastIndex, quote);
    else if ((date ?? integer) !== undefined) {
      quoted += `${text.slice(copied, match.index)}"${token}"`;
      copied = TOKEN.lastIndex;
    }
  }
  return copied === 0 ? undefined : quoted + text.slice(copied);
}

/** The parser's tree, with what `written`, the tree of the quoted document, has for its dates and long integers. */
export function withLiterals(parsed: unknown, written: unknown): unknown {
  if (parsed instanceof Date) return written;
  if (typeof parsed === 'bigint') return exactInteger(parsed, written as string);
  if (typeof parsed !== 'object' || parsed === null) return parsed;
  const at = (key: string | number): unknown => (written as Record<string, unknown>)[key];
  if (Array.isArray(parsed)) return parsed.map((item, index) => withLiterals(item, at(index)));
  return Object.fromEntries(Object.entries(parsed).map(([key, item]) => [key, withLiterals(item, at(key))]));
}

function endOfString(text: string, start: number, quote: string): number {
  let index = start;
  while (index < text.length && !text.startsWith(quote, index))
    index += text[index] === '\\' && quote[0] === '"' ? 2 : 1;
  // A string of several lines may end with quotes of its own.
  while (quote.length === 3 && text[index + 3] === quote[0]) index++;
  return index + quote.length;
}

import { KeelsonError } from '@keelson/contracts';
import { readText } from './read-text.js';

const MAX_BYTES = 16 * 1024 * 1024;
/** White space, and then one token of JSON. */
const TOKEN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in a string
  /[ \t\r\n]*([{}[\]:,]|"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)/y;

/** Undefined where there is no such file. An error names the line, and never quotes it: it may hold a secret. */
export async function readJson(path: string): Promise<unknown> {
  const text = await readText(path, MAX_BYTES);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    const line = (text as string).slice(0, faultIn(text as string)).split(/\r\n?|\n/).length;
    throw new KeelsonError('E_CONFIG_FILE', `${path}:${line}: this is not valid JSON.`, {
      hint: 'look for a comment, a trailing comma or a missing quote.',
    });
  }
}

/** The parser gives a position for only some faults, so the text is walked to find the first token that cannot be there. */
function faultIn(text: string): number {
  const open: string[] = [];
  let expected = 'value';
  let position = 0;
  for (;;) {
    TOKEN.lastIndex = position;
    const token = TOKEN.exec(text)?.[1] ?? '';
    const next = token === '' ? undefined : follow(expected, token, open);
    if (next === undefined) return position + (/^\s*(?=\S)/.exec(text.slice(position))?.[0].length ?? 0);
    expected = next;
    position = TOKEN.lastIndex;
  }
}

function follow(expected: string, token: string, open: string[]): string | undefined {
  if (token === open.at(-1) && (expected === 'comma' || expected.startsWith('first'))) return open.pop() && 'comma';
  if (expected === 'comma')
    return token === ',' && open.length > 0 ? (open.at(-1) === '}' ? 'key' : 'value') : undefined;
  if (expected === 'colon') return token === ':' ? 'value' : undefined;
  if (expected.endsWith('key')) return token.startsWith('"') ? 'colon' : undefined;
  if (token !== '{' && token !== '[') return '}]:,'.includes(token) ? undefined : 'comma';
  open.push(token === '{' ? '}' : ']');
  return token === '{' ? 'first key' : 'first value';
}

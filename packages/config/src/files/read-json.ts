import { KeelsonError } from '@keelson/contracts';
import { type JsonToken, jsonTokens } from './json-tokens.js';
import { readText } from './read-text.js';

const MAX_BYTES = 16 * 1024 * 1024;

/** Undefined where there is no such file. An error names the line, and never quotes it: it may hold a secret. */
export async function readJson(path: string): Promise<unknown> {
  const text = await readText(path, MAX_BYTES);
  try {
    return text === undefined ? undefined : parseExactly(text);
  } catch {
    const line = (text as string).slice(0, faultIn(text as string)).split(/\r\n?|\n/).length;
    throw new KeelsonError('E_CONFIG_FILE', `${path}:${line}: this is not valid JSON.`, {
      hint: 'look for a comment, a trailing comma or a missing quote.',
    });
  }
}

/** An integer that a number would round, such as another service's id, is kept as text. */
function parseExactly(source: string): unknown {
  const parsed = JSON.parse(source);
  if (!/\d{16}/.test(source)) return parsed;
  const exact = ({ text }: JsonToken): string => {
    const digits = /^(-?\d{16,})(?:\.0+)?$/.exec(text)?.[1];
    return digits === undefined || String(Number(digits)) === digits ? text : `"${digits}"`;
  };
  return JSON.parse(Array.from(jsonTokens(source), exact).join(''));
}

/** The parser gives a position for only some faults, so the text is walked to find the first token that cannot be there. */
function faultIn(text: string): number {
  const open: string[] = [];
  let expected = 'value';
  let end = 0;
  for (const { text: token, start } of jsonTokens(text)) {
    const next = token === '' ? undefined : follow(expected, token, open);
    if (next === undefined) return start < text.length ? start : end;
    expected = next;
    end = start + token.length;
  }
  return end;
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

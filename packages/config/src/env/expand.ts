import { backslashesIn, ESCAPES } from './backslashes.js';
import { referredName } from './names.js';
import type { EnvEntry } from './parse-env.js';

export interface Expansion {
  lookUp(name: string): string | undefined;
  onUnknown(name: string): void;
  /** Told of a `\n`, `\r` or `\t` that may belong to a path. */
  onDoubtfulEscape(): void;
  /** Told the length of each value that is put in, so that a file cannot grow without limit. */
  spend(length: number): void;
}

/** An entry's value, with its escapes and references worked out in one pass: what a reference gives is never read again. */
export function expand(entry: EnvEntry, { lookUp, onUnknown, onDoubtfulEscape, spend }: Expansion): string {
  const { text = '', quote } = entry;
  if (quote === "'") return text;
  const backslashes = backslashesIn(entry);
  if (backslashes === 'doubtful') onDoubtfulEscape();
  const hasEscapes = backslashes !== 'text';
  // The text before each `${` that is still open.
  const outer: string[] = [];
  let current = '';
  for (const [piece] of text.matchAll(hasEscapes ? /\\.|\$\{|[^\\$}]+|./gs : /\$\{|[^$}]+|./gs)) {
    if (piece === '${') {
      outer.push(current);
      current = '';
    } else if (piece === '}' && outer.length > 0) {
      const [, name, fallback] = referredName().exec(current) ?? [];
      const found = name === undefined ? undefined : lookUp(name);
      const value = fallback === undefined ? found : found || fallback;
      if (name !== undefined && value === undefined) onUnknown(name);
      spend((value ?? current).length);
      current = outer.pop() + (value ?? `\${${current}}`);
    } else {
      current += hasEscapes && piece[0] === '\\' ? (ESCAPES[piece.charAt(1)] ?? piece) : piece;
    }
  }
  return [...outer, current].join('${');
}

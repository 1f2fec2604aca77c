/** One token of JSON, and where it starts. Text that is no token comes as the last one, and is empty. */
export interface JsonToken {
  readonly text: string;
  readonly start: number;
}

const SPACE = /[ \t\r\n]*/y;
const BARE = /[{}[\]:,]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these in a string
const STRING_PART = /[^"\\\x00-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

export function* jsonTokens(source: string): Generator<JsonToken> {
  for (let end: number | undefined = 0; end !== undefined; ) {
    const start: number = endOf(SPACE, source, end) as number;
    end = source[start] === '"' ? endOfString(source, start) : endOf(BARE, source, start);
    yield { text: source.slice(start, end ?? start), start };
  }
}

/** Part by part, since one expression for a whole string overflows its stack on a long one. */
function endOfString(source: string, start: number): number | undefined {
  let position: number | undefined = start + 1;
  while (position !== undefined && source[position] !== '"') position = endOf(STRING_PART, source, position);
  return position === undefined ? undefined : position + 1;
}

function endOf(pattern: RegExp, source: string, position: number): number | undefined {
  pattern.lastIndex = position;
  return pattern.test(source) ? pattern.lastIndex : undefined;
}

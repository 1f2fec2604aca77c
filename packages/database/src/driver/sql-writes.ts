/** The pattern of an identifier, bare or in any dialect's quotes. */
export const NAME = /"(?:[^"]|"")+"|`(?:[^`]|``)+`|\[[^\]]+\]|[\p{L}\p{N}_$]+/u.source;

const WRITE = new RegExp(
  `\\b(?<!(?:do|for|key)\\s)(insert|replace|update|delete)\\s+(?:or\\s+\\w+\\s+)?(?:into\\s+|from\\s+)?(?:only\\s+)?(?:(?:${NAME})\\.)?(${NAME})`,
  'giu',
);

export interface Write {
  /** In lower case. */
  readonly verb: string;
  readonly table: string;
}

/** The tables that SQL says it writes rows to. Cascades and triggers may write to more. */
export function writesIn(sql: string): Write[] {
  return [...sql.matchAll(WRITE)].map(([, verb = '', name = '']) => ({
    verb: verb.toLowerCase(),
    table: unquote(name),
  }));
}

export function unquote(name: string): string {
  const quote = name.charAt(0);
  return '"`['.includes(quote) ? name.slice(1, -1).replaceAll(quote + quote, quote) : name;
}

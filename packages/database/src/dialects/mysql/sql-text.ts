/** A string or a name, in any of its quotes. */
export const QUOTED = /'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*"|`(?:[^`]|``)*`/s.source;

/** A comment that starts with `/*!` is code. */
const COMMENT = /(?:#|--\s)[^\n]*|\/\*(?!M?!).*?\*\//s.source;
const QUOTED_OR_PLACEHOLDER = new RegExp(`${QUOTED}|${COMMENT}|\\?`, 'gs');
const QUOTED_OR_COMMENT = new RegExp(`${QUOTED}|${COMMENT}`, 'gs');

const COMMITTING =
  'alter|analyze|begin|check|create|drop|flush|grant|lock|optimize|rename|repair|revoke|start|truncate';
const MAY_COMMIT = new RegExp(`^\\s*(?:${COMMITTING}|[#/-])|;`, 'i');
const COMMITS = new RegExp(`(?:^|;)\\s*(${COMMITTING})\\b(?!\\s+(?:temporary|not\\s+atomic)\\b)`, 'i');

const ESCAPED: Readonly<Record<string, string>> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

export function backquote(identifier: string): string {
  return `\`${identifier.replaceAll('`', '``')}\``;
}

export function quoteTable(name: string): string {
  return name.split('.').map(backquote).join('.');
}

/** Every connection has an SQL mode in which a backslash escapes. */
export function stringLiteral(text: string): string {
  return `'${text.replace(/['\\]/g, '$&$&')}'`;
}

/** The text of a string that the server has printed. */
export function parseString(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/''|\\(.)/gs, (_, escaped?: string) => (escaped === undefined ? "'" : (ESCAPED[escaped] ?? escaped)));
}

/** The names that stand in backquotes, in order. */
export function namesIn(sql: string): string[] {
  const quoted = sql.match(QUOTED_OR_COMMENT) ?? [];
  return quoted.filter((text) => text.startsWith('`')).map((name) => name.slice(1, -1).replaceAll('``', '`'));
}

export function replacePlaceholders(sql: string, replacement: () => string): string {
  return sql.replace(QUOTED_OR_PLACEHOLDER, (match) => (match === '?' ? replacement() : match));
}

/** The first word of a statement in the SQL before which the server commits the open transaction. */
export function committingVerb(sql: string): string | undefined {
  return MAY_COMMIT.test(sql) ? COMMITS.exec(sql.replace(QUOTED_OR_COMMENT, ' '))?.[1]?.toUpperCase() : undefined;
}

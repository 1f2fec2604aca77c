const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*.*?(?:\*\/|$)/gs;
const TRIGGER = /^[\s;]*(?:explain\s+(?:query\s+plan\s+)?)?create\s+(?:temp\w*\s+)?trigger\b.*?;\s*end\b/is;

/** The SQL with quoted text and comments blotted out, and all else in its place. */
export function bareSql(sql: string): string {
  return sql.replace(QUOTED_OR_COMMENT, (text) => (text[0] === '-' || text[0] === '/' ? ' ' : '~').repeat(text.length));
}

/** How many statements some bare SQL has. The semicolons in a trigger's body end none. */
export function countStatements(bare: string): number {
  return bare
    .replace(TRIGGER, '~')
    .split(';')
    .filter((statement) => statement.trim() !== '').length;
}

/** Where each `?` stands in some bare SQL. */
export function placeholdersIn(bare: string): number[] {
  const places: number[] = [];
  for (let place = bare.indexOf('?'); place >= 0; place = bare.indexOf('?', place + 1)) places.push(place);
  return places;
}

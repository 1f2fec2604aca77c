import { NAME, unquote } from '../../driver/sql-writes.js';

/** A constraint, on a column or on the table. */
export interface Clause {
  /** Its first keyword after any name, such as `unique`, `not` or `references`. */
  readonly kind: string;
  readonly name?: string | undefined;
  /** The names in its first bracket, in lower case. */
  readonly mentions: readonly string[];
  readonly sql: string;
}

export interface ColumnSql {
  /** In lower case, as SQLite compares names. */
  readonly name: string;
  readonly quotedName: string;
  type: string;
  clauses: Clause[];
  /** The SQL that gives its value when the table is copied, where that is not simply the old one. */
  source?: string | undefined;
}

/** A CREATE TABLE statement, cut only as finely as editing needs. Every part keeps the words that it was written in. */
export interface TableSql {
  columns: ColumnSql[];
  constraints: Clause[];
  /** Such as STRICT. */
  readonly options: string;
}

/** A word, a literal or a whole bracket. `sql` also has the space and comments before it. */
interface Token {
  readonly text: string;
  readonly sql: string;
}

const TOKEN = new RegExp(`(?:\\s|--[^\\n]*|/\\*.*?\\*/)*('(?:[^']|'')*'|${NAME}|\\S|$)`, 'gsu');
const TABLE_CLAUSE = /^(constraint|primary|unique|check|foreign)$/;
const CLAUSE = /^(constraint|primary|unique|check|foreign|not|null|default|collate|references|generated|as)$/;
/** Pairs whose second word goes on with the clause that the first is in. */
const CONTINUATION = /^(set null|set default|default null|not null|always as)$/;

export function parseTable(sql: string): TableSql {
  const tokens = tokenize(sql);
  const at = tokens.findIndex(isBracket);
  const items: Token[][] = [[]];
  for (const token of tokenize(tokens[at]?.text.slice(1, -1) ?? '')) {
    if (token.text === ',') items.push([]);
    else items.at(-1)?.push(token);
  }
  const isConstraint = (item: Token[]): boolean => TABLE_CLAUSE.test(word(item[0]));
  return {
    columns: items.filter((item) => !isConstraint(item)).map(toColumn),
    constraints: items.filter(isConstraint).flatMap((item) => cut(item).slice(1).map(toClause)),
    options: join(tokens.slice(at + 1)),
  };
}

export function parseColumn(sql: string): ColumnSql {
  return toColumn(tokenize(sql));
}

export function parseClause(sql: string): Clause {
  return toClause(tokenize(sql));
}

/** The clauses of these kinds that cover just these columns, whether written on the column or on the table. */
export function clausesOn(table: TableSql, kinds: readonly string[], columns: readonly string[]): Clause[] {
  const names = columns.join().toLowerCase();
  const covered = ({ mentions }: Clause): string => mentions.filter((name) => name !== 'asc').join();
  return [
    ...table.columns.flatMap(({ name, clauses }) => (name === names ? clauses : [])),
    ...table.constraints.filter((clause) => covered(clause) === names),
  ].filter(({ kind }) => kinds.includes(kind));
}

export function printTable(quotedName: string, { columns, constraints, options }: TableSql): string {
  const items = [
    ...columns.map((column) => [column.quotedName, column.type, ...column.clauses.map(({ sql }) => sql)].join(' ')),
    ...constraints.map(({ sql }) => sql),
  ];
  return `create table ${quotedName} (\n  ${items.join(',\n  ')}\n) ${options}`;
}

/** The names in a statement from its first bracket on, in lower case and without those of functions. */
export function mentionsIn(sql: string): string[] {
  const words = [...sql.matchAll(TOKEN)].map(([, text = '']) => text);
  const start = words.indexOf('(');
  const isName = (text: string, index: number): boolean =>
    start !== -1 && index > start && /^["`[\p{L}_]/u.test(text) && words[index + 1] !== '(';
  return words.filter(isName).map((text) => unquote(text).toLowerCase());
}

function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  let [depth, from, textFrom] = [0, 0, 0];
  for (const { 0: whole, 1: text = '', index } of sql.matchAll(TOKEN)) {
    const end = index + whole.length;
    if (depth === 0) [from, textFrom] = [index, end - text.length];
    if (text === '(') depth++;
    if (text === ')') depth--;
    if (depth === 0 && text !== '') tokens.push({ text: sql.slice(textFrom, end), sql: sql.slice(from, end) });
  }
  return tokens;
}

/** What comes before the first clause, and then each clause. */
function cut(tokens: readonly Token[]): Token[][] {
  let part: Token[] = [];
  const parts = [part];
  for (const [index, token] of tokens.entries()) {
    const continues =
      (word(part[0]) === 'constraint' && part.length <= 2) ||
      CONTINUATION.test(`${word(tokens[index - 1])} ${word(token)}`) ||
      (word(token) === 'not' && word(tokens[index + 1]) === 'deferrable') ||
      (word(token) === 'references' && word(tokens[index - 2]) === 'key' && isBracket(tokens[index - 1]));
    if (CLAUSE.test(word(token)) && !continues) {
      part = [];
      parts.push(part);
    }
    part.push(token);
  }
  return parts;
}

function toColumn([name, ...rest]: Token[]): ColumnSql {
  const [type = [], ...clauses] = cut(rest);
  const text = name?.text ?? '';
  return {
    name: (text.startsWith("'") ? text.slice(1, -1) : unquote(text)).toLowerCase(),
    quotedName: name?.sql.trim() ?? '',
    type: join(type),
    clauses: clauses.map(toClause),
  };
}

function toClause(tokens: Token[]): Clause {
  const isNamed = word(tokens[0]) === 'constraint';
  return {
    kind: word(tokens[isNamed ? 2 : 0]),
    name: isNamed ? unquote(tokens[1]?.text ?? '') : undefined,
    mentions: mentionsIn(tokens.find(isBracket)?.text ?? ''),
    sql: join(tokens),
  };
}

function isBracket(token: Token | undefined): boolean {
  return token?.text.startsWith('(') === true;
}

function word(token: Token | undefined): string {
  return token?.text.toLowerCase() ?? '';
}

function join(tokens: readonly Token[]): string {
  return tokens
    .map(({ sql }) => sql)
    .join('')
    .trim();
}

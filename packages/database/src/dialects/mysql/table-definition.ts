import { type Catalogue, selectRows } from '../../driver/inspector.js';
import { JSON_CHECK } from './flavors.js';
import { backquote, namesIn, QUOTED, quoteTable } from './sql-text.js';

/** A column in the server's own SQL. MODIFY drops whatever it does not state again, so a change starts from this. */
export interface ColumnDefinition {
  readonly name: string;
  readonly type: string;
  /** Its character set and collation, where they are not the table's. */
  readonly collation: string;
  /** What computes it. */
  readonly generated: string;
  readonly nullable: boolean;
  readonly default: string | undefined;
  readonly onUpdate: string;
  readonly autoIncrement: boolean;
  /** Its comment, its check and whatever else follows. */
  readonly rest: string;
}

export interface TableDefinition {
  readonly columns: readonly ColumnDefinition[];
  /** By name. On MariaDB a column's own check has the column's. */
  readonly checks: ReadonlyMap<string, string>;
}

const TOKEN = new RegExp(`${QUOTED}|/\\*.*?\\*/|.`, 'gs');

/** The part of a definition that a word starts. */
const PARTS = new Map([
  ['CHARACTER', 'collation'],
  ['COLLATE', 'collation'],
  ['GENERATED', 'generated'],
  ['NOT', 'notNull'],
  ['NULL', 'null'],
  ['DEFAULT', 'default'],
  ['ON', 'onUpdate'],
  ['AUTO_INCREMENT', 'autoIncrement'],
  ['COMMENT', 'rest'],
  ['INVISIBLE', 'rest'],
  ['CHECK', 'check'],
]);

/** Reads SHOW CREATE TABLE, as the catalogue's own tables garble defaults. A view has no definition. */
export async function readDefinition(catalogue: Catalogue, table: string): Promise<TableDefinition | undefined> {
  const [row] = await selectRows<{ 'Create Table'?: string }>(catalogue, `show create table ${quoteTable(table)}`);
  const lines = row?.['Create Table']?.split('\n').map((line) => words(line.trim().replace(/,$/, '')));
  if (lines === undefined) return undefined;
  const columns: ColumnDefinition[] = [];
  const checks = new Map<string, string>();
  for (const [first = '', ...rest] of lines) {
    if (first.startsWith('`')) columns.push(parseColumn(first, rest));
    const name = namesIn(first === 'CONSTRAINT' ? (rest[0] as string) : first)[0];
    if (name !== undefined && rest.includes('CHECK')) checks.set(name, rest[rest.indexOf('CHECK') + 1] as string);
  }
  return { columns, checks };
}

export function printColumn(column: ColumnDefinition): string {
  const { name, type, collation, generated, nullable, onUpdate, autoIncrement, rest } = column;
  return [
    backquote(name),
    type,
    collation,
    generated || (nullable ? 'null' : 'not null'),
    column.default === undefined ? '' : `default ${column.default}`,
    onUpdate,
    autoIncrement ? 'auto_increment' : '',
    rest,
  ]
    .filter((part) => part !== '')
    .join(' ');
}

function parseColumn(name: string, definition: readonly string[]): ColumnDefinition {
  const parts = new Map<string, string[]>();
  let current = 'type';
  for (const [at, word] of definition.entries()) {
    const isOperand = definition[at - 1] === 'DEFAULT' || definition[at - 1] === 'NOT';
    if (!isOperand) current = word.startsWith('/*') && current !== 'type' ? 'rest' : (PARTS.get(word) ?? current);
    parts.set(current, [...(parts.get(current) ?? []), word]);
  }
  const text = (part: string, from = 0): string => parts.get(part)?.slice(from).join(' ') ?? '';
  const isJson = JSON_CHECK.test(text('check')) && text('type') === 'longtext';
  return {
    name: namesIn(name)[0] as string,
    type: isJson ? 'json' : text('type'),
    collation: isJson ? '' : text('collation'),
    generated: text('generated'),
    nullable: !parts.has('notNull'),
    default: ['', 'NULL'].includes(text('default', 1)) ? undefined : text('default', 1),
    onUpdate: text('onUpdate'),
    autoIncrement: parts.has('autoIncrement'),
    rest: `${text('rest')} ${isJson ? '' : text('check')}`.trim(),
  };
}

/** Splits at the spaces outside quotes, comments and brackets. */
function words(line: string): string[] {
  const found = [''];
  let depth = 0;
  for (const token of line.match(TOKEN) ?? []) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === ' ' && depth === 0) found.push('');
    else found[found.length - 1] += token;
  }
  return found.filter((word) => word !== '');
}

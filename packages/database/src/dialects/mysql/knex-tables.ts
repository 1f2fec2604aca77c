import { type ColumnCompiler, columnChange } from '../../driver/column-change.js';
import type { KnexHost } from '../../driver/knex-bridge.js';
import { checkRequired } from './conversion.js';
import { backquote, namesIn } from './sql-text.js';
import { TableEditor } from './table-editor.js';

type Names = string | string[];
type Method = (...args: unknown[]) => void;

interface Reference {
  readonly column: Names;
  readonly inTable?: string;
  readonly references?: Names;
}

/** The parts of knex's table compiler that are used here. Its typings leave them out. */
export interface TableCompiler extends Record<'createQuery' | 'addColumns' | 'index' | 'unique' | 'foreign', Method> {
  readonly schemaNameRaw: string | undefined;
  readonly tableNameRaw: string;
  readonly forCreate: boolean | undefined;
  readonly single: { readonly charset?: string; readonly collate?: string };
  readonly grouped: { readonly alterTable?: { readonly method: string; readonly args: readonly unknown[] }[] };
  readonly sequence: { readonly sql: string }[];
  tableName(): string;
  /** Those that are added. */
  getColumns(): ColumnCompiler[];
  pushQuery(query: string | { sql: string; output(): unknown }): void;
  _indexCommand(type: string, table: string, columns: Names): string;
}

type Altered = ColumnCompiler & {
  readonly modified: Partial<Record<'unsigned' | 'comment' | 'collate' | 'first' | 'after', unknown[]>>;
} & Record<'comment' | 'collate' | 'first' | 'after', (...args: unknown[]) => string>;

/** The columns that the table's callback puts in a key, a reference or an ordinary index. */
export function keyColumns({ grouped }: TableCompiler): unknown[] {
  return (grouped.alterTable ?? []).flatMap(({ method, args }) => {
    if (method === 'foreign') return (args[0] as Reference).column;
    return ['primary', 'unique', 'index'].includes(method) && !isFullText(args) ? args[0] : [];
  });
}

/** Sends to the editor what knex would refuse, or would do with a loss. */
export function withEditor(compiler: TableCompiler, host: KnexHost): TableCompiler {
  const { schemaNameRaw, tableNameRaw } = compiler;
  const knex: TableCompiler = Object.getPrototypeOf(compiler);
  const [database, table] = [{ runRaw: host.run }, schemaNameRaw ? `${schemaNameRaw}.${tableNameRaw}` : tableNameRaw];
  const editor = new TableEditor(database, table);
  const inTurn = (output: () => unknown): void => compiler.pushQuery({ sql: 'select 1', output });
  /** What knex would have run, without its ALTER TABLE. */
  const clauseOf = (method: Method, args: unknown[]): string | undefined => {
    const { length } = compiler.sequence;
    method.apply(compiler, args);
    return compiler.sequence.splice(length)[0]?.sql.replace(`alter table ${compiler.tableName()} `, '');
  };
  const nameOf = (type: string, columns: Names, name: string | undefined): string =>
    name ?? (namesIn(compiler._indexCommand(type, tableNameRaw, columns))[0] as string);

  const addIndex =
    (method: 'index' | 'unique'): Method =>
    (...args) => {
      const clause = clauseOf(knex[method], args) as string;
      if (compiler.forCreate) compiler.pushQuery(clause.replace(/^add /, ''));
      else inTurn(() => editor.addIndex(clause, isFullText(args) ? [] : [args[0]].flat()));
    };
  const dropIndex = (type: string, ifExists: boolean) => (columns: Names, name?: string) =>
    inTurn(() => editor.dropIndex(nameOf(type, columns, name), ifExists));
  const dropForeign = (ifExists: boolean) => (columns: Names, name?: string) =>
    inTurn(() => editor.dropForeignKey(nameOf('foreign', columns, name), ifExists));

  return Object.assign(compiler, {
    // A table and its indexes are then one statement.
    createAlterTableMethods: ['index', 'unique'],
    createQuery(columns: unknown, ifNot: boolean, like: boolean): void {
      if (like || compiler.single.charset || compiler.single.collate) {
        knex.createQuery.call(compiler, columns, ifNot, like);
      } else {
        const sql = clauseOf(knex.createQuery, [columns, ifNot]) as string;
        inTurn(() => editor.create(sql));
      }
    },
    addColumns(...args: unknown[]): void {
      const required = compiler
        .getColumns()
        .filter(lacksValue)
        .map((column) => column.getColumnName());
      if (required.length > 0) inTurn(() => checkRequired(database, table, required));
      knex.addColumns.apply(compiler, args);
    },
    index: addIndex('index'),
    unique: addIndex('unique'),
    dropIndex: dropIndex('index', false),
    dropUnique: dropIndex('unique', false),
    dropUniqueIfExists: dropIndex('unique', true),
    foreign(key: Reference): void {
      const clause = clauseOf(knex.foreign, [key]);
      const { column, inTable = '', references = [] } = key;
      if (clause !== undefined)
        inTurn(() => editor.addForeignKey(clause, [column].flat(), inTable, [references].flat()));
    },
    dropForeign: dropForeign(false),
    dropForeignIfExists: dropForeign(true),
    dropColumn: (...names: Names[]) => inTurn(() => editor.dropColumns(names.flat())),
    renameColumn: (from: string, to: string) =>
      compiler.pushQuery(`alter table ${compiler.tableName()} rename column ${backquote(from)} to ${backquote(to)}`),
    _setNullableState: (name: string, nullable: boolean) => inTurn(() => editor.setNullable(name, nullable)),
    alterColumns(_sql: unknown, columns: Altered[]): void {
      for (const column of columns) inTurn(() => alter(editor, column));
    },
  });
}

function alter(editor: TableEditor, column: Altered): Promise<void> {
  const change = columnChange(column);
  const stated = (name: 'comment' | 'collate' | 'first' | 'after'): string | undefined =>
    column.modified[name] && column[name](...column.modified[name]);
  const type = change.type && column.modified.unsigned ? `${change.type} unsigned` : change.type;
  return editor.alterColumn(
    { ...change, type, default: change.default || undefined },
    { collation: stated('collate'), comment: stated('comment'), place: stated('first') ?? stated('after') },
  );
}

function lacksValue(column: ColumnCompiler): boolean {
  const { nullable, defaultTo } = column.modified;
  const isFilled = column.isIncrements || /\b(as \(|default|auto_increment)/i.test(column.getColumnType());
  return nullable?.[0] === false && defaultTo?.[0] == null && !isFilled;
}

function isFullText([, , options]: readonly unknown[]): boolean {
  return /fulltext/i.test(JSON.stringify(options) ?? '');
}

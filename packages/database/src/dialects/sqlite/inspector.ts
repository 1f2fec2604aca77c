import { type Inspector, selectRows } from '../../driver/inspector.js';
import { parseDefault } from '../../driver/live-column.js';
import { unquote } from '../../driver/sql-writes.js';
import type { LiveColumn, LiveForeignKey, LiveIndex } from '../../tables/live-table.js';
import { exactType, nearestType, sqliteHolds } from './column-types.js';
import { clausesOn, parseTable, type TableSql } from './table-sql.js';

const TABLE = `
  select lower(name) as id, sql from sqlite_schema where type in ('table', 'view') and name = ? collate nocase`;

// The hidden columns of a virtual table have a 1, and generated ones more.
const COLUMNS = `
  select name, type, "notnull", dflt_value as "default", pk, hidden from pragma_table_xinfo(?)
  where hidden <> 1 order by cid`;

const INDEXES = `
  select i.name, i."unique", i.origin, i.partial or count(c.name) < count(*) as isOther, max(c."desc") as descends,
    json_group_array(c.name order by c.seqno) as columns, json_group_array(lower(c.coll) order by c.seqno) as collations
  from pragma_index_list(?) i join pragma_index_xinfo(i.name) c
  where i.origin <> 'pk' and c.key
  group by i.name order by i.name`;

const TARGET = `coalesce(k."to", (select name from pragma_table_info(k."table") where pk = k.seq + 1))`;

// Laravel leaves some keys listed twice.
const FOREIGN_KEYS = `
  select distinct k."from" as "column", k."table", lower(k."table") as tableId, ${TARGET} as target,
    lower(k.on_delete) as onDelete, lower(k.on_update) as onUpdate
  from pragma_foreign_key_list(?) k
  group by k.id having count(*) = 1
  order by k."from"`;

const REFERRERS = `
  select lower(t.name) as tableId, json_group_array(k."from" order by k.seq) as columns,
    json_group_array(${TARGET} order by k.seq) as targets
  from sqlite_schema t join pragma_foreign_key_list(t.name) k
  where t.type = 'table' and k."table" = ? collate nocase
  group by t.name, k.id order by 1, 2`;

interface ColumnRow {
  readonly name: string;
  readonly type: string;
  readonly notnull: number;
  readonly default: string | null;
  /** Its place in the primary key, from 1. */
  readonly pk: number;
  readonly hidden: number;
}

interface IndexRow {
  readonly name: string;
  readonly unique: number;
  readonly origin: string;
  readonly isOther: number;
  readonly descends: number;
  readonly columns: string;
  readonly collations: string;
}

type KeyRow = Omit<LiveForeignKey, 'isPlain'>;

export const sqliteInspector: Inspector = {
  allowsForwardReferences: true,
  checksReferenceTypes: false,
  foldName: (name) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  holds: sqliteHolds,
  missingSchema: async () => undefined,

  async namesBeside(catalogue) {
    const rows = await selectRows<{ name: string }>(catalogue, 'select lower(name) as name from sqlite_schema');
    return rows.map(({ name }) => name);
  },

  async readTable(catalogue, name) {
    const [table] = await selectRows<{ id: string; sql: string }>(catalogue, TABLE, name);
    if (table === undefined) return undefined;
    const isAlterable = /^create table/i.test(table.sql);
    const definition = parseTable(isAlterable ? table.sql : '');
    const columns = await selectRows<ColumnRow>(catalogue, COLUMNS, name);
    const key = columns.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
    const referrers = await selectRows<Record<'tableId' | 'columns' | 'targets', string>>(catalogue, REFERRERS, name);
    return {
      id: table.id,
      name,
      isAlterable,
      columns: columns.map((column) => describeColumn(column, key.length === 1)),
      primaryKey: key.map((column) => column.name),
      indexes: (await selectRows<IndexRow>(catalogue, INDEXES, name)).map((row) => describeIndex(row, definition)),
      foreignKeys: (await selectRows<KeyRow>(catalogue, FOREIGN_KEYS, name)).map((row) => describeKey(row, definition)),
      referrers: referrers.map(({ tableId, columns, targets }) => ({
        tableId,
        columns: JSON.parse(columns),
        targets: JSON.parse(targets).filter(Boolean),
      })),
    };
  },
};

function describeColumn(row: ColumnRow, hasSingleKey: boolean): LiveColumn {
  // SQLite keeps a type as it was written.
  const written = row.type.toLowerCase();
  const [type, nearest] = [exactType(written), nearestType(written)];
  return {
    name: row.name,
    type,
    nearest,
    // By an old fault a key allows null unless it says otherwise, which nobody means.
    nullable: row.notnull === 0 && row.pk === 0,
    autoIncrement: hasSingleKey && row.pk === 1 && type.kind === 'integer',
    default: parseDefault(row.default, nearest),
    isGenerated: row.hidden > 1,
    usedBy: [],
  };
}

function describeIndex(row: IndexRow, table: TableSql): LiveIndex {
  const columns: string[] = JSON.parse(row.columns).filter(Boolean);
  const isInTable = row.origin === 'u';
  const isVariant =
    row.descends === 1 ||
    JSON.parse(row.collations).join() !== columns.map((column) => collationOf(table, column)).join() ||
    (isInTable && clausesOn(table, ['unique'], columns).some(({ sql }) => /\bon\s+conflict\b/i.test(sql)));
  const form = row.isOther ? 'other' : isVariant ? 'variant' : 'plain';
  return { columns, unique: row.unique === 1, name: isInTable ? undefined : row.name, form };
}

function collationOf(table: TableSql, column: string): string {
  const sql = clausesOn(table, ['collate'], [column]).at(-1)?.sql;
  return unquote(/\S+$/.exec(sql ?? 'binary')?.[0].replaceAll("'", '') ?? '').toLowerCase();
}

function describeKey(row: KeyRow, table: TableSql): LiveForeignKey {
  const clauses = clausesOn(table, ['foreign', 'references'], [row.column]);
  const isDeferred = clauses.some(({ sql }) => /(?<!not\s+)\bdeferrable\s+initially\s+deferred\b/i.test(sql));
  const name = clauses.length === 1 ? clauses[0]?.name : undefined;
  return { ...row, name, isPlain: !isDeferred && ![row.onDelete, row.onUpdate].includes('set default') };
}

import { type Inspector, selectRows } from '../../driver/inspector.js';
import { parseDefault } from '../../driver/live-column.js';
import { holds } from '../../tables/column-types.js';
import type { LiveColumn, LiveForeignKey, LiveIndex, Referrer } from '../../tables/live-table.js';
import type { ColumnType } from '../../tables/table-description.js';
import { sameNames } from '../../tables/table-shape.js';
import { exactType, nearestType } from './column-types.js';
import { type ColumnRow, counts, foldName, quoteTable, readColumns } from './columns.js';

const TABLE = `
  select oid::regclass::text as id, relkind in ('r', 'p') as "isAlterable" from pg_class where oid = to_regclass($1)`;

const names = (table: string, numbers: string): string => `array(
  select a.attname::text from unnest(${numbers}) with ordinality as n (number, position)
  join pg_attribute a on a.attrelid = ${table} and a.attnum = n.number order by n.position)`;

const INDEXES = `
  select c.relname as name, i.indisunique as "unique", i.indisprimary as "isPrimary",
    i.indisunique and not exists (
      select from pg_constraint k where k.conindid = i.indexrelid and k.contype in ('p', 'u')
    ) as "isBare",
    ${names('i.indrelid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')} as columns,
    case
      when i.indpred is not null or i.indexprs is not null or i.indisexclusion or not i.indisvalid then 'other'
      when m.amname <> 'btree' or i.indnatts > i.indnkeyatts or 0 <> any (i.indoption) or not i.indimmediate
        or i.indisreplident or c.relispartition or c.reloptions is not null
        or pg_get_indexdef(i.indexrelid) like '%) NULLS NOT DISTINCT%'
        or exists (
          select from unnest(i.indkey::int2[], i.indclass::oid[], i.indcollation::oid[]) as k (number, class, sorting)
          join pg_attribute a on a.attrelid = i.indrelid and a.attnum = k.number
          join pg_opclass o on o.oid = k.class
          where not o.opcdefault or k.sorting <> a.attcollation
        ) then 'variant'
      else 'plain'
    end as form
  from pg_index i join pg_class c on c.oid = i.indexrelid join pg_am m on m.oid = c.relam
  where i.indrelid = to_regclass($1)
  order by c.relname`;

const action = (column: string): string =>
  `case ${column} when 'c' then 'cascade' when 'r' then 'restrict' when 'n' then 'set null'
    when 'd' then 'set default' else 'no action' end`;

// A reference to a partitioned table is repeated for each of its partitions.
const FOREIGN_KEYS = `
  select k.conname as name, own.attname as "column", target.attname as target, c.oid::regclass::text as "tableId",
    case when pg_table_is_visible(c.oid) then c.relname::text else n.nspname || '.' || c.relname end as "table",
    ${action('k.confdeltype')} as "onDelete", ${action('k.confupdtype')} as "onUpdate",
    k.convalidated and not k.condeferrable and k.confmatchtype = 's' and k.conparentid = 0
      and 'd' not in (k.confdeltype, k.confupdtype) as "isPlain"
  from pg_constraint k
  join pg_class c on c.oid = k.confrelid join pg_namespace n on n.oid = c.relnamespace
  join pg_attribute own on own.attrelid = k.conrelid and own.attnum = k.conkey[1]
  join pg_attribute target on target.attrelid = k.confrelid and target.attnum = k.confkey[1]
  where k.conrelid = to_regclass($1) and k.contype = 'f' and cardinality(k.conkey) = 1
    and not exists (select from pg_constraint p where p.oid = k.conparentid and p.conrelid = k.conrelid)
  order by k.conname`;

const REFERRERS = `
  select k.conrelid::regclass::text as "tableId", ${names('k.conrelid', 'k.conkey')} as columns,
    ${names('k.confrelid', 'k.confkey')} as targets
  from pg_constraint k where k.confrelid = to_regclass($1) and k.contype = 'f' and k.conparentid = 0
  order by 1, 2`;

const NAMES = `
  select c.relname as name from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where n.nspname = coalesce($1, current_schema())`;

export const postgresInspector: Inspector = {
  allowsForwardReferences: false,
  checksReferenceTypes: true,
  foldName,
  holds: ({ nearest }, field) => holds(nearest, field),

  async readTable(catalogue, name) {
    const quoted = quoteTable(name);
    const [table] = await selectRows<{ id: string; isAlterable: boolean }>(catalogue, TABLE, quoted);
    if (table === undefined) return undefined;
    const indexes = await selectRows<LiveIndex & { isPrimary: boolean }>(catalogue, INDEXES, quoted);
    const primaryKey = indexes.find((index) => index.isPrimary)?.columns ?? [];
    return {
      ...table,
      name,
      columns: (await readColumns(catalogue, quoted)).map((row) => describeColumn(row, primaryKey)),
      primaryKey,
      indexes: indexes.filter((index) => !index.isPrimary),
      foreignKeys: await selectRows<LiveForeignKey>(catalogue, FOREIGN_KEYS, quoted),
      referrers: await selectRows<Referrer>(catalogue, REFERRERS, quoted),
    };
  },

  async namesBeside(catalogue, table) {
    const rows = await selectRows<{ name: string }>(catalogue, NAMES, table.split('.').at(-2) ?? null);
    return rows.map(({ name }) => name);
  },

  async missingSchema(catalogue, table) {
    const schema = table.split('.').at(-2);
    if (schema === undefined) return undefined;
    const found = await selectRows(catalogue, 'select 1 from pg_namespace where nspname = $1', schema);
    return found.length === 0 ? schema : undefined;
  },
};

function describeColumn(row: ColumnRow, primaryKey: readonly string[]): LiveColumn {
  const nearest = row.baseType === null ? nearestType(row.type) : widest(nearestType(row.baseType));
  const autoIncrement = counts(row) && sameNames(primaryKey, [row.name]);
  return {
    name: row.name,
    type: exactType(row.type),
    nearest,
    nullable: row.nullable,
    autoIncrement,
    default: parseDefault(row.default?.replace(/^now\(\)$/, 'CURRENT_TIMESTAMP') ?? null, nearest),
    isGenerated: row.isComputed || (counts(row) && row.sequence !== null && !autoIncrement),
    usedBy: row.usedBy,
  };
}

/** To widen a domain's column would be to drop its checks, so its size is taken to be meant. */
function widest(type: ColumnType): ColumnType {
  return type.kind === 'integer' ? { kind: 'bigint' } : type;
}

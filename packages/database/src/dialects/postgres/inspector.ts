import { doubleQuote } from '../../driver/dialect.js';
import { type Inspector, selectRows } from '../../driver/inspector.js';
import { parseDefault, parseType, type TypeNames } from '../../driver/live-column.js';
import type { ColumnDescription } from '../../tables/table-description.js';
import type { ForeignKeyShape, IndexShape } from '../../tables/table-shape.js';

const TYPE_NAMES: TypeNames = {
  simple: {
    integer: 'integer',
    bigint: 'bigint',
    'double precision': 'float',
    numeric: 'decimal',
    boolean: 'boolean',
    text: 'text',
    uuid: 'uuid',
    date: 'date',
    'timestamp(3) with time zone': 'dateTime',
    jsonb: 'json',
    bytea: 'binary',
  },
  string: /^character varying\((\d+)\)$/,
  decimal: /^numeric\((\d+),(\d+)\)$/,
};

const COLUMNS = `
  select a.attname as name, format_type(a.atttypid, a.atttypmod) as type, not a.attnotnull as nullable,
    case when a.attgenerated = '' then pg_get_expr(d.adbin, d.adrelid) end as "default",
    a.attidentity <> '' as "isIdentity"
  from pg_attribute a left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  where a.attrelid = to_regclass($1) and a.attnum > 0 and not a.attisdropped
  order by a.attnum`;

const INDEXES = `
  select c.relname as name, i.indisunique as "unique", i.indisprimary as "isPrimary",
    i.indisunique and not exists (
      select from pg_constraint k where k.conindid = i.indexrelid and k.contype in ('p', 'u')
    ) as "isBare",
    array(
      select a.attname::text from unnest(i.indkey) with ordinality as k (number, position)
      join pg_attribute a on a.attrelid = i.indrelid and a.attnum = k.number
      where k.position <= i.indnkeyatts order by k.position
    ) as columns
  from pg_index i join pg_class c on c.oid = i.indexrelid join pg_am m on m.oid = c.relam
  where i.indrelid = to_regclass($1) and (i.indisprimary or (
    m.amname = 'btree' and i.indpred is null and i.indexprs is null and not i.indisexclusion
    and i.indnatts = i.indnkeyatts and 0 = all (i.indoption)
  ))
  order by c.relname`;

const action = (column: string): string =>
  `case ${column} when 'c' then 'cascade' when 'r' then 'restrict' when 'n' then 'set null'
    when 'd' then 'set default' else 'no action' end`;

const FOREIGN_KEYS = `
  select k.conname as name, own.attname as "column", target.attname as target,
    case when pg_table_is_visible(c.oid) then c.relname::text else n.nspname || '.' || c.relname end as "table",
    ${action('k.confdeltype')} as "onDelete", ${action('k.confupdtype')} as "onUpdate"
  from pg_constraint k
  join pg_class c on c.oid = k.confrelid join pg_namespace n on n.oid = c.relnamespace
  join pg_attribute own on own.attrelid = k.conrelid and own.attnum = k.conkey[1]
  join pg_attribute target on target.attrelid = k.confrelid and target.attnum = k.confkey[1]
  where k.conrelid = to_regclass($1) and k.contype = 'f' and cardinality(k.conkey) = 1 and k.conparentid = 0
  order by k.conname`;

interface ColumnRow {
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
  readonly default: string | null;
  readonly isIdentity: boolean;
}

export const postgresInspector: Inspector = {
  allowsForwardReferences: false,

  async readTable(catalogue, name) {
    const quoted = name.split('.').map(doubleQuote).join('.');
    const columns = await selectRows<ColumnRow>(catalogue, COLUMNS, quoted);
    if (columns.length === 0) return undefined;
    const indexes = await selectRows<IndexShape & { isPrimary: boolean }>(catalogue, INDEXES, quoted);
    return {
      name,
      columns: columns.map(describeColumn),
      primaryKey: indexes.find((index) => index.isPrimary)?.columns ?? [],
      indexes: indexes.filter((index) => !index.isPrimary),
      foreignKeys: await selectRows<ForeignKeyShape>(catalogue, FOREIGN_KEYS, quoted),
    };
  },
};

function describeColumn(row: ColumnRow): ColumnDescription {
  const type = parseType(row.type, TYPE_NAMES);
  const autoIncrement = row.isIdentity || row.default?.startsWith('nextval(') === true;
  const fallback = autoIncrement ? undefined : parseDefault(row.default, type);
  return { name: row.name, type, nullable: row.nullable, autoIncrement, default: fallback };
}

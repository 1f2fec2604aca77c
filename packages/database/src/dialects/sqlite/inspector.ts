import { type Inspector, selectRows } from '../../driver/inspector.js';
import { parseDefault, parseType, type TypeNames } from '../../driver/live-column.js';
import type { ColumnDescription } from '../../tables/table-description.js';
import type { ForeignKeyShape } from '../../tables/table-shape.js';

const TYPE_NAMES: TypeNames = {
  simple: {
    integer: 'integer',
    bigint: 'bigint',
    double: 'float',
    decimal_text: 'decimal',
    boolean: 'boolean',
    text: 'text',
    'char(36)': 'uuid',
    date: 'date',
    datetime: 'dateTime',
    json_text: 'json',
    blob: 'binary',
  },
  string: /^varchar\((\d+)\)$/,
  decimal: /^decimal(?:_text)?\((\d+),(\d+)\)$/,
};

const COLUMNS = 'select name, type, "notnull", dflt_value as "default", pk from pragma_table_xinfo(?) order by cid';

const INDEXES = `
  select i.name, i."unique", i.origin, json_group_array(c.name order by c.seqno) as columns
  from pragma_index_list(?) i join pragma_index_xinfo(i.name) c
  where i.origin <> 'pk' and not i.partial and c.key
  group by i.name having count(c.name) = count(*) and not max(c."desc")
  order by i.name`;

const FOREIGN_KEYS = `
  select k."from" as "column", k."table",
    coalesce(k."to", (select name from pragma_table_info(k."table") where pk = 1)) as target,
    lower(k.on_delete) as onDelete, lower(k.on_update) as onUpdate
  from pragma_foreign_key_list(?) k
  group by k.id having count(*) = 1
  order by k."from"`;

interface ColumnRow {
  readonly name: string;
  readonly type: string;
  readonly notnull: number;
  readonly default: string | null;
  /** Its place in the primary key, from 1. */
  readonly pk: number;
}

interface IndexRow {
  readonly name: string;
  readonly unique: number;
  readonly origin: string;
  readonly columns: string;
}

export const sqliteInspector: Inspector = {
  allowsForwardReferences: true,

  async readTable(catalogue, name) {
    const columns = await selectRows<ColumnRow>(catalogue, COLUMNS, name);
    if (columns.length === 0) return undefined;
    const key = columns.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
    const indexes = await selectRows<IndexRow>(catalogue, INDEXES, name);
    return {
      name,
      columns: columns.map((column) => describeColumn(column, key.length === 1)),
      primaryKey: key.map((column) => column.name),
      indexes: indexes.map((index) => ({
        columns: JSON.parse(index.columns),
        unique: index.unique === 1,
        name: index.origin === 'u' ? undefined : index.name,
      })),
      foreignKeys: await selectRows<ForeignKeyShape>(catalogue, FOREIGN_KEYS, name),
    };
  },
};

function describeColumn(row: ColumnRow, hasSingleKey: boolean): ColumnDescription {
  // SQLite keeps a type as it was written.
  const type = parseType(row.type.toLowerCase().replace(/\s*([(,)])\s*/g, '$1'), TYPE_NAMES);
  const autoIncrement = hasSingleKey && row.pk === 1 && type.kind === 'integer';
  const nullable = row.notnull === 0 && !autoIncrement;
  return { name: row.name, type, nullable, autoIncrement, default: parseDefault(row.default, type) };
}

import { doubleQuote } from '../../driver/dialect.js';
import { type Catalogue, selectRows } from '../../driver/inspector.js';

export interface ColumnRow {
  readonly name: string;
  readonly type: string;
  /** For a domain, the type beneath it, without its size. */
  readonly baseType: string | null;
  readonly nullable: boolean;
  readonly default: string | null;
  /** Quoted, where it is not its type's own. */
  readonly collation: string | null;
  readonly isIdentity: boolean;
  readonly isComputed: boolean;
  /** The sequence that it owns, quoted. */
  readonly sequence: string | null;
  readonly usedBy: string[];
}

const COLUMNS = `
  select a.attname as name, format_type(a.atttypid, a.atttypmod) as type, not a.attnotnull as nullable,
    case when a.attgenerated = '' then pg_get_expr(d.adbin, d.adrelid) end as "default",
    case when a.attcollation <> t.typcollation then a.attcollation::regcollation::text end as collation,
    a.attidentity <> '' as "isIdentity", a.attgenerated <> '' as "isComputed",
    pg_get_serial_sequence(a.attrelid::regclass::text, a.attname) as sequence,
    (
      with recursive bases (id, depth) as (
        select t.typbasetype, 0 where t.typtype = 'd'
        union all select b.typbasetype, depth + 1 from bases join pg_type b on b.oid = id and b.typtype = 'd'
      ) select format_type(id, null) from bases order by depth desc limit 1
    ) as "baseType",
    array(
      select distinct coalesce(
        (select pg_describe_object('pg_class'::regclass, r.ev_class, 0) from pg_rewrite r
          where u.classid = 'pg_rewrite'::regclass and r.oid = u.objid and r.rulename = '_RETURN'),
        pg_describe_object(u.classid, u.objid, 0)
      ) from pg_depend u
      where u.refclassid = 'pg_class'::regclass and u.refobjid = a.attrelid and u.refobjsubid = a.attnum
        and u.deptype = 'n' and u.classid <> 'pg_constraint'::regclass and u.objid is distinct from d.oid
    ) as "usedBy"
  from pg_attribute a join pg_type t on t.oid = a.atttypid
  left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  where a.attrelid = to_regclass($1) and a.attnum > 0 and not a.attisdropped
  order by a.attnum`;

export function quoteTable(name: string): string {
  return name.split('.').map(doubleQuote).join('.');
}

export function readColumns(catalogue: Catalogue, quotedTable: string): Promise<ColumnRow[]> {
  return selectRows(catalogue, COLUMNS, quotedTable);
}

export function counts({ isIdentity, default: fallback }: ColumnRow): boolean {
  return isIdentity || fallback?.startsWith('nextval(') === true;
}

/** PostgreSQL keeps the first 63 bytes of a name. */
export function foldName(name: string): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(63)).read);
}

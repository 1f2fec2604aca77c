import type { ColumnDefault, ColumnType } from '../tables/table-description.js';

type SimpleKind = Exclude<ColumnType['kind'], 'string' | 'custom'>;

/** One database's names for the column types. */
export interface TypeNames {
  readonly simple: Readonly<Record<string, SimpleKind>>;
  /** Captures the length. */
  readonly string: RegExp;
  /** Captures the precision and the scale. */
  readonly decimal: RegExp;
}

const NUMBER = /^[+-]?\d+(\.\d+)?$/;
const LITERAL = /^'((?:[^']|'')*)'(?:::[\w ."]+(?:\[\])?)?$/;

export function parseType(sql: string, names: TypeNames): ColumnType {
  const name = sql.toLowerCase();
  if (Object.hasOwn(names.simple, name)) return { kind: names.simple[name] as SimpleKind };
  const length = names.string.exec(name)?.[1];
  if (length !== undefined) return { kind: 'string', length: Number(length) };
  const [, precision, scale] = names.decimal.exec(name) ?? [];
  if (precision !== undefined) return { kind: 'decimal', precision: Number(precision), scale: Number(scale) };
  return { kind: 'custom', sql };
}

/** Reads a default as the catalogue prints it, so that `0`, `'0'` and `'0'::bigint` are all the same constant. */
export function parseDefault(sql: string | null, { kind }: ColumnType): ColumnDefault | undefined {
  if (sql === null || /^null(::.*)?$/i.test(sql)) return undefined;
  const isBare = NUMBER.test(sql) || /^(true|false)$/i.test(sql);
  const text = isBare ? sql : LITERAL.exec(sql)?.[1]?.replaceAll("''", "'");
  if (text === undefined) return { sql };
  if (kind === 'boolean') return /^(1|true)$/i.test(text);
  if ((kind === 'integer' || kind === 'bigint') && /^-?\d{1,15}$/.test(text)) return Number(text);
  const isFraction = (kind === 'decimal' || kind === 'float') && NUMBER.test(text) && text.includes('.');
  return isFraction ? text.replace(/\.?0*$/, '') : text;
}

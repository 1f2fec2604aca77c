import type { ColumnDefault, ColumnType } from '../tables/table-description.js';

type SimpleKind = Exclude<ColumnType['kind'], 'string' | 'custom'>;

/** One database's names for the column types. Each pattern is tried on a name in lower case. */
export interface TypeNames {
  /** Captures the length. */
  readonly string: RegExp;
  /** Captures the precision and any scale. */
  readonly decimal: RegExp;
  /** The first that matches decides. */
  readonly simple: Readonly<Partial<Record<SimpleKind, RegExp>>>;
}

const NUMBER = /^[+-]?\d+(\.\d+)?$/;
const LITERAL = /^'((?:[^']|'')*)'(?:::[\w ."]+(?:\([\d,]+\))?[a-z ]*(?:\[\])?)?$/;

export function parseType(sql: string, names: TypeNames): ColumnType {
  const name = sql.toLowerCase().replace(/\s*([(,])\s*|\s*(\))/g, '$1$2');
  const length = names.string.exec(name)?.[1];
  if (length !== undefined) return { kind: 'string', length: Number(length) };
  const [, precision, scale = 0] = names.decimal.exec(name) ?? [];
  if (precision !== undefined) return { kind: 'decimal', precision: Number(precision), scale: Number(scale) };
  const kind = Object.entries(names.simple).find(([, pattern]) => pattern.test(name))?.[0];
  return kind === undefined ? { kind: 'custom', sql } : { kind: kind as SimpleKind };
}

/** Reads a default as the catalogue prints it, so that `0`, `'0'` and `'0'::bigint` are all the same constant. */
export function parseDefault(sql: string | null, { kind }: ColumnType): ColumnDefault | undefined {
  if (sql === null || /^null(::.*)?$/i.test(sql)) return undefined;
  const isBare = NUMBER.test(sql) || /^(true|false)$/i.test(sql);
  const text = isBare ? sql : LITERAL.exec(sql)?.[1]?.replaceAll("''", "'");
  if (text === undefined) return { sql };
  if (kind === 'boolean' && /^([01]|true|false)$/i.test(text)) return /^(1|true)$/i.test(text);
  if ((kind === 'integer' || kind === 'bigint') && /^-?\d{1,15}$/.test(text)) return Number(text);
  if (kind === 'dateTime') return text.replace(/\+00$/, '');
  const isFraction = (kind === 'decimal' || kind === 'float') && NUMBER.test(text) && text.includes('.');
  return isFraction ? text.replace(/\.?0*$/, '') : text;
}

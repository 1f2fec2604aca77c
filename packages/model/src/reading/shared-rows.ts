import type { Engine, Read, ReadShape } from '@keelson/database/extend';
import type { Codec } from '../casts/codec.js';
import { seenFromInside } from '../query/slices.js';
import type { QuerySpec } from '../query/spec.js';
import { Condition } from '../sql/condition.js';
import type { Expression } from '../sql/expression.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';

/** The kinds whose values are equal in the database just when they are here. */
const EXACT_KINDS: readonly string[] = ['int', 'bigint', 'uuid'];

/** Stands in a statement's text for a test of its keys: a number and a column. */
const GAP = /\0(\d+) [^\0]*\0/g;

export function isExactKey({ cast }: Codec): boolean {
  return EXACT_KINDS.includes(cast.kind);
}

/** Whether a query's rows can go to several callers. */
export function isShareable({ locks, remember }: QuerySpec): boolean {
  return !locks && remember === undefined;
}

export function compiled(engine: Engine, write: Fragment): Read {
  const writer = new SqlWriter(engine);
  return { sql: write(writer), bindings: writer.bindings };
}

export function isOneOf(key: Expression, keys: readonly unknown[]): Condition {
  return keys.length === 1 ? key.eq(keys[0]) : key.in(keys);
}

/**
 * Writes a statement now, and leaves only its keys to be filled in. Writing runs global scopes, which must not happen
 * later, when their caller's context may have changed, and on behalf of others.
 */
export function compiledForKeys(
  engine: Engine,
  key: Expression,
  statement: (hasKeys: Condition) => Fragment,
): Pick<ReadShape, 'identity' | 'write'> {
  const gaps: { readonly at: number; readonly column: Expression }[] = [];
  const gap = new Condition((w) => {
    const column = seenFromInside(w, key);
    return `\0${gaps.push({ at: w.bindings.length, column }) - 1} ${column.write(w)}\0`;
  });
  const writer = new SqlWriter(engine);
  const sql = statement(gap)(writer);
  const { bindings } = writer;
  const fill = (filler: SqlWriter, keys: readonly unknown[]): string => {
    let copied = 0;
    const copyUpTo = (end: number): void => {
      while (copied < end) filler.bindings.push(bindings[copied++]);
    };
    // Numbered placeholders keep their numbers, and others go by their order in the text.
    if (filler.sql.reusesPlaceholders) copyUpTo(bindings.length);
    const text = sql.replace(GAP, (_, place) => {
      const { at, column } = gaps[place] as (typeof gaps)[number];
      copyUpTo(at);
      return isOneOf(column, keys).$write(filler);
    });
    copyUpTo(bindings.length);
    return text;
  };
  return { identity: identityOf(sql, writer), write: (keys) => compiled(engine, (filler) => fill(filler, keys)) };
}

/**
 * What a written statement has in common with just those that ask the same. Undefined for one with the user's own SQL,
 * which may give each caller something else, or change something.
 */
export function identityOf(sql: string, { bindings, isRepeatable }: SqlWriter): ReadShape['identity'] {
  const values = isRepeatable ? textOf(bindings) : undefined;
  return values && values + sql;
}

function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (typeof value !== 'object' || value === null) return `${typeof value}:${String(value)};`;
  if (value instanceof Date) return `date:${value.getTime()};`;
  if (!Array.isArray(value) || value.length > 100) return undefined;
  let text = '[';
  for (const item of value) {
    const part = textOf(item);
    if (part === undefined) return undefined;
    text += part;
  }
  return `${text}]`;
}

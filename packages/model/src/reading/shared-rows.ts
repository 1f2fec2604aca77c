import type { Engine, Read, ReadShape } from '@keelson/database/extend';
import type { Codec } from '../casts/codec.js';
import type { QuerySpec } from '../query/spec.js';
import { Condition } from '../sql/condition.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';

/** The kinds whose values are equal in the database just when they are here. */
const EXACT_KINDS: readonly string[] = ['int', 'bigint', 'uuid'];

/** Stands for the keys, in the text that tells one shape from another. */
export const SOME_KEYS: Condition = /* @__PURE__ */ new Condition(() => '\0');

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

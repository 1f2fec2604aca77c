import type { Type } from '@keelson/serialize';
import { describeType } from '@keelson/serialize/extend';

const MASK = '[hidden]';

/**
 * A stored payload without its hidden values. It goes by the keys that the types hide anywhere inside them,
 * so that it also serves a payload which no longer decodes.
 */
export function maskHidden(types: readonly Type[], payload: unknown): unknown {
  const hidden = new Set<string>();
  for (const type of types) gather(type, hidden, new Set());
  const mask = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(mask);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, hidden.has(comparable(key)) ? MASK : mask(item)]),
    );
  };
  return hidden.size === 0 ? payload : mask(payload);
}

/** The same for a name and for its snake_case. */
const comparable = (key: string): string => key.replaceAll('_', '').toLowerCase();

function gather(type: Type, hidden: Set<string>, seen: Set<unknown>): void {
  const definition = (type as { '~def'?: unknown })['~def'] ?? type;
  if (seen.has(definition)) return;
  seen.add(definition);
  const { fields = {}, parts, wire } = describeType(type);
  for (const [name, field] of Object.entries(fields)) {
    const info = describeType(field);
    if (info.hidden) hidden.add(comparable(info.alias ?? name));
  }
  for (const inner of [...Object.values(fields), ...parts, ...(wire ? [wire] : [])]) gather(inner, hidden, seen);
}

/** A part of a value that JSON would not give back as it was. */
export interface JsonMisfit {
  readonly path: string[];
  /** Such as "a Date". It never shows the value. */
  readonly kind: string;
}

/** The first such part, if there is one. A property that is undefined counts as absent. */
export function jsonMisfit(value: unknown, enclosing: Set<object> = new Set()): JsonMisfit | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return undefined;
  if (typeof value !== 'object') {
    return { path: [], kind: typeof value === 'number' || value === undefined ? String(value) : `a ${typeof value}` };
  }
  if (enclosing.has(value)) return { path: [], kind: 'a reference to itself' };
  const prototype = Object.getPrototypeOf(value);
  const isList = prototype === Array.prototype;
  if (!isList && prototype !== Object.prototype && prototype !== null) {
    return { path: [], kind: `an instance of ${prototype.constructor?.name}` };
  }
  enclosing.add(value);
  for (const [key, item] of isList ? (value as unknown[]).entries() : Object.entries(value)) {
    const misfit = item === undefined && !isList ? undefined : jsonMisfit(item, enclosing);
    if (misfit !== undefined) return { path: [String(key), ...misfit.path], kind: misfit.kind };
  }
  enclosing.delete(value);
  return undefined;
}

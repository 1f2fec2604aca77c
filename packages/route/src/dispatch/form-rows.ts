import { ValidationError } from '@keelson/contracts';
import type { InputShape } from './input-shape.js';
import { type Fields, withChanges } from './readings.js';

/** A name, and then a bracket, or a dot and the next step. */
const PATH = /^([^.[]+)(?:\[|\.([^.[]+))/;
const NUMBERED = /^([^[]+)\[(\d+)\]$/;

/** `items[0].sku` is one name to the parser. A type would ignore it as unknown, and take `items` for absent. */
export function refuseStrayRows(shape: InputShape, fields: Fields): void {
  for (const key in fields) {
    const [, name, step] = PATH.exec(key) ?? [];
    if (name === undefined || shape.declares(name) === 'none' || shape.declares(key) !== 'none' || shape.isOpen)
      continue;
    const { own } = shape.kindsOf(name);
    if (!own.includes('array') && !own.includes('object')) continue;
    if (step !== undefined && !/^\d+$/.test(step) && !shape.declaresUnder(name, step)) continue;
    const message = `must be written with brackets alone, as in ${name}[0][name] or ${name}[name]`;
    throw new ValidationError([{ path: [name], code: 'type', message }]);
  }
}

/** Fills the gap that an empty file input leaves in a numbered list, so that later uploads keep their places. */
export function withEmptyUploads(shape: InputShape, fields: Fields, emptyUploads: readonly string[]): Fields {
  const changed = new Map<string, Fields>();
  for (const key of emptyUploads) {
    const [, name = '', index = ''] = NUMBERED.exec(key) ?? [];
    const rows = fields[name];
    if (typeof rows !== 'object' || rows === null || Object.getPrototypeOf(rows) !== null) continue;
    const { own } = shape.kindsOf(name);
    if (!own.includes('array') || own.includes('object') || own.includes('any')) continue;
    const filled = changed.get(name) ?? Object.assign(Object.create(null), rows);
    filled[index] ??= '';
    changed.set(name, filled);
  }
  return changed.size === 0 ? fields : withChanges(fields, changed);
}

import { FieldType } from './field-type.js';
import type { Presence } from './inference.js';

/** The same type, for a column in which other programs leave nulls: they are written out, and are still not valid. */
export function passingNull<T, P extends Presence>(type: FieldType<T, P>): FieldType<T, P> {
  return new FieldType({ ...type['~def'], passesNull: true });
}

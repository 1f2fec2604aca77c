import { define, definitionOf, type ReferenceOptions } from './definition.js';
import { FieldType } from './field-type.js';

/** The type of a record that is stored as its key, and loaded again by `restore`. */
export function reference<T, Key>(target: ReferenceOptions<T, Key>): FieldType<T, 'required'> {
  return new FieldType(define({ kind: 'reference', key: definitionOf(target.key, 'The key of a reference'), target }));
}

import { type FieldType, type Infer, type Type, t } from '@keelson/serialize';
import { invalidModel } from '../errors.js';
import type { ColumnOptions } from './column-options.js';

const OPTIONS = ['name', 'type', 'default', 'defaultSql', 'index', 'unique', 'references', 'onDelete', 'onUpdate'];

/** Marks a field that the database fills, and that `create` therefore does not need. */
export interface FilledByDatabase {
  readonly '~filled': true;
}

type AsField<X> = X extends abstract new (...args: never[]) => infer Instance ? FieldType<Instance, 'required'> : X;

export class ColumnAnnotation {
  readonly options: ColumnOptions;

  constructor(options: ColumnOptions) {
    this.options = options;
  }
}

/** A field, with what its column needs besides the type: a name, SQL type, default, index, uniqueness or reference. */
export function column<X extends Type>(
  type: X,
  options: ColumnOptions<Infer<X>> & ({ readonly default: unknown } | { readonly defaultSql: string }),
): AsField<X> & FilledByDatabase;
export function column<X extends Type>(type: X, options: ColumnOptions<Infer<X>>): AsField<X>;
export function column(type: Type, options: ColumnOptions): unknown {
  checkOptionNames('column()', options, OPTIONS);
  const field = t.of(type).annotate(new ColumnAnnotation(options));
  return options.default === undefined ? field : field.default(options.default);
}

/** A misspelt option would otherwise be ignored in silence. */
export function checkOptionNames(owner: string, options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw invalidModel(`${owner} has no option "${unknown}".`, `use ${known.join(', ')}.`);
}

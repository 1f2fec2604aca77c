import type { ColumnCompiler } from '../../driver/column-change.js';
import { ARRAY_SUFFIX } from '../../tables/column-types.js';
import { keyType } from './column-types.js';
import { fitDefault, textDefault } from './defaults.js';

/** A row has 65,535 bytes for all of its varchars, at four for a character. Longer text is kept apart from it. */
const LONGEST_VARCHAR = 2_048;

type TypeMethod = (...args: unknown[]) => string;

/** What else of knex's column compiler is used here. */
type Compiler = ColumnCompiler & Record<'text' | 'decimal' | 'increments' | 'bigincrements', TypeMethod>;

/** Gives each of the schema builder's types the range that it has on other databases. */
export function withPortableTypes(compiler: Compiler, isKey: (column: string) => boolean): ColumnCompiler {
  const knex: Compiler = Object.getPrototypeOf(compiler);
  const unbounded = (type: string): string => (isKey(compiler.getColumnName()) ? keyType(type) : type);
  // A timestamp ends in 2038.
  const instant = (options?: number | { precision?: number }): string =>
    `datetime(${(typeof options === 'object' ? options.precision : typeof options === 'number' ? options : 6) ?? 6})`;
  const signed =
    (method: 'increments' | 'bigincrements'): TypeMethod =>
    (...args) =>
      knex[method].apply(compiler, args).replace(' unsigned', '');

  return Object.assign(compiler, {
    text: (size?: string) => (size === undefined ? unbounded('longtext') : knex.text.call(compiler, size)),
    varchar: (length = 255) => (length > LONGEST_VARCHAR ? unbounded('longtext') : `varchar(${Number(length)})`),
    binary: (length?: number) => (length === undefined ? unbounded('longblob') : `varbinary(${Number(length)})`),
    // Knex's is float(8, 2), which rounds to two places.
    floating: (precision?: number, scale = 2) =>
      precision === undefined ? 'double' : `float(${Number(precision)}, ${Number(scale)})`,
    decimal: (precision: unknown, scale: unknown) =>
      precision === null ? 'decimal(65, 30)' : knex.decimal.call(compiler, precision, scale),
    datetime: instant,
    timestamp: instant,
    increments: signed('increments'),
    bigincrements: signed('bigincrements'),
    specifictype: (type: string) => (ARRAY_SUFFIX.test(type) ? 'json' : type),

    // Knex leaves out the default of a text column, and says nothing.
    defaultTo(value: unknown): string {
      if (value === null || value === undefined) return '';
      return `default ${fitDefault(defaultSql(value, compiler), compiler.getColumnType())}`;
    },
  });
}

function defaultSql(value: NonNullable<unknown>, { type }: ColumnCompiler): string {
  if (typeof value === 'object' && 'isRawInstance' in value) return String(value);
  if (type === 'bool' || typeof value === 'boolean') return value && value !== 'false' && value !== '0' ? '1' : '0';
  if (value instanceof Date) return textDefault(value.toISOString().replace('T', ' ').slice(0, -1));
  return textDefault(typeof value === 'object' ? JSON.stringify(value) : String(value));
}

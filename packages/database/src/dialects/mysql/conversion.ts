import { NotNullViolationError } from '../../constraint-errors.js';
import { type Catalogue, selectRows } from '../../driver/inspector.js';
import { InvalidValueError } from '../../errors.js';
import { familyOf } from '../../tables/column-types.js';
import { nearestType } from './column-types.js';
import { backquote, quoteTable } from './sql-text.js';

/** The types that are only another's name here, so that the server takes values which no model could then read. */
const IS_VALID: Readonly<Record<string, ((text: string) => string) | undefined>> = {
  boolean: (text) => `${text} regexp '^[01]([.]0*)?$'`,
  uuid: (text) => `${text} regexp '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'`,
  json: (text) => `json_valid(${text})`,
};

/** Of text, MySQL would round a fraction, and read a date by another day than the one that it names. */
const IS_VALID_TEXT: typeof IS_VALID = {
  integer: (text) => `${text} regexp '^ *[-+]?[0-9]+ *$'`,
  date: (text) => `${text} regexp '^[-0-9]+( [0-9:.]+)?$'`,
  dateTime: (text) => `${text} regexp '^[-0-9]+([ T][0-9:.]+)?$'`,
};

/** Refuses a change of type that would leave a value that is not of the new one. The server refuses the others. */
export async function checkConversion(
  database: Catalogue,
  table: string,
  column: { readonly name: string; readonly type: string },
  type: string,
): Promise<void> {
  const [from, kind] = [familyOf(nearestType(column.type)), familyOf(nearestType(type))];
  const test = IS_VALID[kind] ?? (from === 'text' ? IS_VALID_TEXT[kind] : undefined);
  const isValid = test?.(`convert(${backquote(column.name)} using utf8mb4)`);
  if (isValid === undefined || from === kind) return;
  const misfits = await selectRows(database, `select 1 from ${quoteTable(table)} where not (${isValid}) limit 1`);
  if (misfits.length > 0) throw new InvalidValueError(`in ${table}.${column.name} is not a valid ${kind}`);
}

/** Refuses required columns without a default where there are rows, which the server would give zeros and empty text. */
export async function checkRequired(database: Catalogue, table: string, columns: readonly string[]): Promise<void> {
  const rows = await selectRows(database, `select 1 from ${quoteTable(table)} limit 1`);
  if (rows.length > 0) throw new NotNullViolationError({ table, columns });
}

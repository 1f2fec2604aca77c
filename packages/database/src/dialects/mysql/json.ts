import type { Bind, JsonStep } from '../../driver/sql-dialect.js';
import { jsonEquals } from './flavors.js';
import { stringLiteral } from './sql-text.js';

const NUMBERS = "('INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL')";
/** Added to a number, it makes all of up to 40 digits positive. */
const SHIFT = `1${'0'.repeat(40)}`;

/** The path is written out, so that the result binds nothing: it can be repeated, and GROUP BY recognises it. */
export function jsonAt(sql: string, path: readonly JsonStep[]): string {
  const at = (length: number): string => extract(sql, path.slice(0, length));
  // The server takes anything that is no list for a list of itself.
  const inLists = path.flatMap((step, place) => (step === 0 ? [`json_type(${at(place)}) = 'ARRAY' and `] : []));
  return `(case when ${inLists.join('')}json_type(${at(path.length)}) <> 'NULL' then ${at(path.length)} end)`;
}

export function compareJson(json: () => string, operator: string, text: string, bind: Bind): string {
  if (operator === '<>') return `not ${compareJson(json, '=', text, bind)}`;
  const value: unknown = JSON.parse(text);
  const ofType = (types: string, test: string): string =>
    `if(json_type(${json()}) in ${types}, ${test}, nullif(${json()} is null, true))`;
  switch (typeof value) {
    case 'number':
      return ofType(NUMBERS, `json_unquote(${json()}) + 0e0 ${operator} ${bind(value)}`);
    case 'string':
      return ofType("('STRING')", `cast(${jsonText(json())} as binary) ${operator} ${bind(Buffer.from(value))}`);
    case 'boolean':
      return ofType("('BOOLEAN')", `(json_unquote(${json()}) = 'true') ${operator} ${bind(value)}`);
    default:
      return ofType(
        Array.isArray(value) ? "('ARRAY')" : "('OBJECT')",
        operator === '=' ? jsonEquals(json(), bind(text)) : `json_unquote(${json()}) ${operator} ${bind(text)}`,
      );
  }
}

/** Bytes that sort strings first, then numbers by size, then the rest. MariaDB would sort all JSON as text. */
export function sortableJson(sql: string): string {
  const number = `lpad(cast(cast(json_unquote(${sql}) as decimal(60, 20)) + ${SHIFT} as char), 62, '0')`;
  return `cast(case when json_type(${sql}) in ${NUMBERS} then concat('1', ${number})
    else concat(if(json_type(${sql}) = 'STRING', '0', '2'), ${jsonText(sql)}) end as binary)`;
}

export function jsonText(sql: string): string {
  return `convert(json_unquote(${sql}) using utf8mb4)`;
}

function extract(sql: string, path: readonly JsonStep[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${JSON.stringify(step)}`)).join('');
  // MariaDB compares a key as it is spelt, and PHP escapes all that is not ASCII.
  const escaped = steps.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const [plain, asPhp] = [steps, escaped].map((each) => `json_extract(${sql}, ${stringLiteral(`$${each}`)})`);
  return steps === escaped ? (plain as string) : `coalesce(${plain}, ${asPhp})`;
}

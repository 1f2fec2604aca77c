import { utcText } from './instants.js';

/** A binding for a column that is an array where the database has arrays, and JSON where it has none. */
export class ListValue {
  /** As SQL spells an array: `{"a","b"}`. */
  readonly literal: string;
  readonly json: string;

  constructor(items: readonly unknown[], json: string) {
    this.literal = literalOf(items);
    this.json = json;
  }
}

function literalOf(value: unknown): string {
  if (value === null) return 'NULL';
  if (value instanceof ListValue) return value.literal;
  if (Array.isArray(value)) return `{${value.map(literalOf).join(',')}}`;
  return `"${textOf(value).replace(/["\\]/g, '\\$&')}"`;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return `${utcText(value)}+00`;
  return value instanceof Uint8Array ? `\\x${Buffer.from(value).toString('hex')}` : String(value);
}

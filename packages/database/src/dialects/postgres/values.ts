import type { CustomTypesConfig } from 'pg';
import { narrowInteger } from '../../driver/bindings.js';
import { ListValue } from '../../driver/list-value.js';

const OID = { bool: 16, bytea: 17, int8: 20, int2: 21, int4: 23, oid: 26, float4: 700, float8: 701 };
const TIME_OID = { date: 1082, timestamp: 1114, timestamptz: 1184 };

type Parser = (text: string) => unknown;

export interface TypeParsers {
  readonly arrays: CustomTypesConfig;
  readonly objects: CustomTypesConfig;
}

const asText: Parser = (text) => text;
const asInteger: Parser = (text) => (text.length < 16 ? Number(text) : narrowInteger(BigInt(text)));

/** Parsers for our own connections, so that pg's global ones stay as the application left them. */
export function typeParsers(standard: (oid: number) => Parser): TypeParsers {
  const stored = new Map<number, Parser>([
    [OID.bool, (text) => text === 't'],
    [OID.bytea, standard(OID.bytea)],
    [OID.int8, asInteger],
    ...[OID.int2, OID.int4, OID.oid, OID.float4, OID.float8].map((oid): [number, Parser] => [oid, Number]),
  ]);
  // pg reads these two in the process's time zone.
  const parsed = new Map<number, Parser>([
    ...stored,
    [TIME_OID.date, asText],
    [TIME_OID.timestamp, (text) => standard(TIME_OID.timestamptz)(text.replace(/(?<=\d)( BC)?$/, '+00$1'))],
  ]);
  return {
    arrays: { getTypeParser: (oid: number) => stored.get(oid) ?? asText } as CustomTypesConfig,
    objects: { getTypeParser: (oid: number) => parsed.get(oid) ?? standard(oid) } as CustomTypesConfig,
  };
}

export function toPostgresValue(value: unknown): unknown {
  return (Array.isArray(value) ? plainArrayText(value) : undefined) ?? zoned(value);
}

/** Any other object is written by its own `toPostgres`, or as JSON. */
export function isSureToEncode(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value)) return value.every(isSureToEncode);
  return value instanceof Date || value instanceof ListValue || value instanceof Uint8Array;
}

/** pg would write a date in the process's time zone, whose offset a zoneless column drops. */
function zoned(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return instantText(value);
  if (value instanceof ListValue) return value.literal;
  return Array.isArray(value) ? value.map(zoned) : value;
}

/** Where JSON escapes only quotes and backslashes, it is an array's text in other brackets, and much faster to write. */
function plainArrayText(items: readonly unknown[]): string | undefined {
  if (!items.every((item) => typeof item === 'string' || Number.isFinite(item))) return undefined;
  const json = JSON.stringify(items);
  return /\\[^"\\]/.test(json) ? undefined : `{${json.slice(1, -1)}}`;
}

function instantText(date: Date): string {
  const year = date.getUTCFullYear();
  const afterYear = date.toISOString().slice(-20);
  return year > 0 ? String(year).padStart(4, '0') + afterYear : `${String(1 - year).padStart(4, '0')}${afterYear} BC`;
}

import { type Issue, ValidationError } from '@keelson/contracts';
import { tooLarge } from '../errors/http-error.js';
import { decodeText } from '../request/charset.js';
import { type Form, quoteKey } from '../request/fields.js';
import { isJsonType, parseJson } from '../request/json.js';
import type { Decoder } from './schema.js';

// Some top-level fields can be read in two ways, and only the route's schema knows which is meant. A Standard Schema
// cannot be inspected, so it is given the likelier reading, and the other one where it objects to that.

type Fields = Record<string, unknown>;

interface Readings {
  /** Fields that are meant for middleware, such as `_token`. Their other reading is to be left out. */
  readonly reserved: readonly string[];
  readonly other?: (key: string) => Promise<unknown>;
}

const NONE = Symbol('no other reading');
/** Enough for a schema that reports one issue at a time to object to each reserved field and to a part. */
const MOST_RETRIES = 5;

/** Decodes a query, a form or JSON. A schema that refuses a reserved field does not get it. */
export function decodeWithout(decode: Decoder, input: unknown, reserved: readonly string[]): unknown {
  const isConcerned = reserved.length > 0 && reserved.some((key) => Object.hasOwn(Object(input), key));
  return isConcerned && !Array.isArray(input) ? tryReadings(decode, input as Fields, { reserved }) : decode(input);
}

/**
 * Decodes a form. OpenAPI has an object in a multipart one sent as JSON, which arrives with that label, with none, or as
 * a file. A labelled part is JSON unless the schema wants its text. The others are JSON only if the schema wants that.
 */
export function decodeForm(decode: Decoder, form: Form, reserved: readonly string[], limit: number): unknown {
  const { fields, jsonParts } = form;
  if (jsonParts === undefined) return decodeWithout(decode, fields, reserved);
  const first: Fields = Object.assign(Object.create(null), fields);
  const broken = new Map<string, unknown>();
  for (const key of jsonParts) {
    try {
      if (key in fields) first[key] = parseParts(key, fields[key]);
    } catch (error) {
      broken.set(key, error);
    }
  }
  let loaded = 0;
  const other = async (key: string): Promise<unknown> => {
    if (broken.has(key)) throw broken.get(key);
    if (jsonParts.has(key)) return fields[key];
    const parts = [fields[key]].flat();
    if (parts.every((part) => typeof part === 'string' && /^\s*[[{]/.test(part))) return parseIfJson(key, fields[key]);
    if (!parts.every((part): part is File => part instanceof File && isJsonType(part.type))) return NONE;
    loaded += parts.reduce((sum, { size }) => sum + size, 0);
    if (loaded > limit) throw tooLarge("The form's JSON", limit);
    const texts = await Promise.all(parts.map((file) => textOf(key, file)));
    return parseParts(key, Array.isArray(fields[key]) ? texts : texts[0]);
  };
  return tryReadings(decode, first, { reserved, other });
}

async function tryReadings(decode: Decoder, first: Fields, { reserved, other }: Readings): Promise<unknown> {
  const changed = new Map<string, unknown>();
  const tried = new Set<string>();
  const reconsider = async (key: string): Promise<boolean> => {
    // Where neither reading fits, the issue should be about the likelier one.
    if (tried.has(key)) return changed.delete(key);
    tried.add(key);
    const reading = reserved.includes(key) ? undefined : await (other?.(key) ?? NONE);
    if (reading !== NONE) changed.set(key, reading);
    return reading !== NONE;
  };
  for (let retries = 0; ; retries++) {
    const input = changed.size === 0 ? first : withChanges(first, changed);
    try {
      return await decode(input);
    } catch (error) {
      if (!(error instanceof ValidationError) || retries === MOST_RETRIES) throw error;
      const keys = new Set(error.issues.flatMap((issue) => keysAtFault(issue, input, reserved)));
      let hasChanged = false;
      for (const key of keys) if (Object.hasOwn(first, key) && (await reconsider(key))) hasChanged = true;
      if (!hasChanged) throw error;
    }
  }
}

/** The fields that an issue refuses as a whole, or as the items of a list. */
function keysAtFault(
  { path: [key, ...rest], code, message }: Issue,
  input: Fields,
  reserved: readonly string[],
): string[] {
  if (key !== undefined) {
    const value = input[key];
    // Some libraries take a file for an object, and then miss its fields.
    const isFile = (Array.isArray(value) ? value[0] : value) instanceof File;
    return isFile || rest.every((step) => typeof step === 'number') ? [String(key)] : [];
  }
  // Some libraries name unknown keys only in the message, and a union that nothing fits names none.
  return reserved.filter((name) => code.endsWith('union') || (code === 'unrecognized_keys' && message.includes(name)));
}

function withChanges(fields: Fields, changed: ReadonlyMap<string, unknown>): Fields {
  const entries = Object.entries(fields).map(([key, value]) => [key, changed.has(key) ? changed.get(key) : value]);
  return Object.setPrototypeOf(Object.fromEntries(entries.filter(([, value]) => value !== undefined)), null);
}

/** A name that several parts share is a list. */
function parseParts(key: string, parts: unknown): unknown {
  if (Array.isArray(parts)) return parts.map((part) => parseParts(key, part));
  return typeof parts === 'string' ? parseJson(parts, `The part ${quoteKey(key)}`) : parts;
}

function parseIfJson(key: string, parts: unknown): unknown {
  try {
    return parseParts(key, parts);
  } catch {
    return NONE;
  }
}

async function textOf(key: string, file: File): Promise<string> {
  return decodeText(Buffer.from(await file.arrayBuffer()), undefined, `The part ${quoteKey(key)}`);
}

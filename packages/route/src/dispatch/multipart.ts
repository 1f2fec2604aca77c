import { isTypeContract, type StandardSchemaV1, ValidationError } from '@keelson/contracts';
import type { FormJson } from '../request/multipart/json-parts.js';
import { attempt, byAsking } from './asking.js';
import type { InputShape, Kind } from './input-shape.js';
import { isBlob, jsonOf, mayBeJson } from './part-json.js';
import { decodeWithout, type Fields, withChanges } from './readings.js';
import { decoderFor } from './schema.js';

// OpenAPI has an object in a multipart form sent as JSON, which arrives with that label, with none, or as a file.

type MultipartDecoder = (fields: Fields, json: FormJson, reserved: readonly string[]) => Promise<unknown>;

/** A Keelson type chooses how each part is read. Another library's schema does so as far as it describes itself. */
export function multipartDecoderFor(schema: StandardSchemaV1, shape: InputShape): MultipartDecoder {
  const codec = isTypeContract(schema) ? schema['~keelson'] : undefined;
  if (codec?.multipartDecoder === undefined) {
    const decode = decoderFor(schema, 'form');
    return async (fields, json, reserved) => {
      const { input, open } = await byDescription(shape, fields, json);
      return byAsking((asked) => decodeWithout(decode, asked, shape, reserved), input, open, json);
    };
  }
  const decode = codec.multipartDecoder();
  return async (fields, json, reserved) => {
    for (;;) {
      const outcome = await attempt(
        (input) => decodeWithout((kept) => decode(kept, json), input, shape, reserved),
        fields,
      );
      if (await json.load()) continue;
      if (!(outcome instanceof ValidationError)) return outcome.value;
      throw json.errors.values().next().value ?? outcome;
    }
  };
}

/** Reads the JSON of the fields that have a place for nothing else, and names those that the description leaves open. */
async function byDescription(
  shape: InputShape,
  fields: Fields,
  json: FormJson,
): Promise<{ input: Fields; open: Set<string> }> {
  const changed = new Map<string, unknown>();
  const open = new Set<string>();
  for (const [key, sent] of Object.entries(fields)) {
    const parts = [sent].flat();
    if (!parts.every((part) => mayBeJson(key, part, json))) continue;
    const { own, items } = shape.kindsOf(key);
    const kinds = [...own, ...items];
    const isFile = parts.some((part) => part instanceof File);
    const takesAnything = shape.isDescribed && (own.includes('any') || (Array.isArray(sent) && items.includes('any')));
    // A file with a name of its own is an upload to any field that can take one.
    if (isFile && (kinds.includes('file') || (takesAnything && !parts.every(isBlob)))) continue;
    const places = Array.isArray(sent) ? items : own;
    const refusesAsSent = (kind: Kind): boolean =>
      isFile ? kind !== 'any' : ['object', 'array', 'null'].includes(kind);
    const isJson = places.some((kind) => kind !== 'string') && places.every(refusesAsSent);
    const reading = isJson ? await jsonOf(key, sent, json, places.includes('null')) : undefined;
    if (isJson && json.errors.has(key)) throw json.errors.get(key);
    if (reading === undefined) open.add(key);
    else changed.set(key, reading);
  }
  return { input: changed.size === 0 ? fields : withChanges(fields, changed), open };
}

import type { StandardSchemaV1 } from '@keelson/contracts';
import { invalidOption } from '../settings.js';
import { isStreamSource, type StreamSource } from './body-stream.js';

/** What an action gives for a response that is not JSON. */
export type MediaBody = string | Uint8Array | ArrayBuffer | Blob | StreamSource;

/** Declares a response that is not JSON. `mediaType()` makes one. */
export interface MediaType extends StandardSchemaV1<MediaBody> {
  readonly mediaTypes: readonly string[];
}

const WELL_FORMED = /^(?:\*\/\*|[\w!#$&^.+-]+\/(?:\*|[\w!#$&^.+-]+))(?: *;[ -~]+)?$/;

/**
 * Declares a response of text, bytes or a stream: `response: mediaType('text/csv')`. A body that names no content type
 * of its own is sent as the first of these that is no range such as `image/*`.
 */
export function mediaType(...types: readonly [string, ...string[]]): MediaType {
  const malformed = types.length === 0 ? '' : types.find((type) => !WELL_FORMED.test(type));
  if (malformed !== undefined) throw invalidOption('mediaType', `has "${malformed}": write it like text/csv`);
  return {
    mediaTypes: types,
    '~standard': {
      version: 1,
      vendor: 'keelson',
      validate: (value) =>
        isMediaBody(value) ? { value } : { issues: [{ message: 'must be text, bytes or a stream' }] },
    },
  };
}

export function isMediaType(schema: StandardSchemaV1): schema is MediaType {
  return 'mediaTypes' in schema && schema['~standard'].vendor === 'keelson';
}

export function isMediaBody(value: unknown): value is MediaBody {
  if (typeof value !== 'object' || value === null) return typeof value === 'string';
  return value instanceof Uint8Array || value instanceof ArrayBuffer || isStreamSource(value) || value instanceof Blob;
}

/** `text/csv` for `Text/CSV; header=present`. */
export function essenceOf(type: string): string {
  return type.replace(/\s*;.*/, '').toLowerCase();
}

/** The `Content-Type` to send a body under, unless only ranges are declared. */
export function contentTypeFor(types: readonly string[]): string | undefined {
  const type = types.find((each) => !essenceOf(each).endsWith('*'));
  return type !== undefined && /^text\/(?!.*charset=)/i.test(type) ? `${type}; charset=utf-8` : type;
}

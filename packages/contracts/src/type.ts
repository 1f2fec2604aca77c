import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Who reads or wrote the data. Storage keeps the hidden and output-only fields that a client does not get or give. */
export type Audience = 'client' | 'storage';

/** A JSON Schema (2020-12) object. */
export type JsonSchema = { [keyword: string]: unknown };

/** Where the input comes from, and whom from. */
export interface DecoderOptions {
  /** `text` reads numbers, booleans and lists out of strings, for queries, paths, forms and the environment. */
  readonly mode?: 'json' | 'text';
  /** In text mode, also reads what HTML's controls send: rows with gaps, a checkbox after its hidden input, `.5`. */
  readonly form?: boolean;
  /** In text mode, splits a list's text at commas, as the environment writes one. Not for a form. */
  readonly commas?: boolean;
  readonly audience?: Audience;
}

/** The JSON that the top-level parts of a multipart form may hold, for a type to take where it has a place for it. */
export interface JsonParts {
  /** Whether the text of this name is labelled as JSON. */
  isLabelled(name: string): boolean;
  /** Whether an upload is labelled as JSON. */
  isJsonFile(file: File): boolean;
  /** What a part holds, or undefined if it cannot be read as JSON. */
  parse(name: string, part: string | File): unknown;
}

/** Whom the output is for. */
export interface EncoderOptions {
  readonly audience?: Audience;
}

/** What a type can do. Ask for a function once and keep it: the asking is the slow part. */
export interface TypeCodec<T> {
  /** The name that the user gave the type, where it has one. */
  readonly serialName: string | undefined;
  /** Checks a plain tree and builds the value, or throws a `ValidationError`. */
  decoder(options?: DecoderOptions): (input: unknown) => T;
  /** Decodes a multipart form. Each field's type says whether its part is text, a file or JSON. */
  multipartDecoder?(): (fields: unknown, parts: JsonParts) => T;
  /** Turns a value into the plain tree that JSON holds. */
  encoder(options?: EncoderOptions): (value: unknown) => unknown;
  /** Turns a value straight into JSON text. */
  jsonEncoder(options?: EncoderOptions): (value: unknown) => string;
  /** Decodes what was encoded for storage, and reloads the records that it refers to, if any. */
  restore(stored: unknown): T | Promise<T>;
  /** Describes what a client sends or receives. Named types go under `$defs`. */
  jsonSchema(options: { readonly io: 'input' | 'output' }): JsonSchema;
}

/** A Keelson type, dataclass or model, as packages that do not import `serialize` see it. */
export interface TypeContract<T = unknown> extends StandardSchemaV1<unknown, T> {
  readonly '~keelson': TypeCodec<T>;
}

/** The value that a type or any Standard Schema decodes to. For a class that is its instance, subclass included. */
export type Decoded<S> = S extends abstract new (
  ...args: never[]
) => infer Instance
  ? Instance
  : S extends StandardSchemaV1
    ? StandardSchemaV1.InferOutput<S>
    : never;

/** Whether a value is a Keelson type, as opposed to another library's schema. */
export function isTypeContract(value: unknown): value is TypeContract {
  return (typeof value === 'function' || (typeof value === 'object' && value !== null)) && '~keelson' in value;
}

/**
 * What an encoder of `T` takes: a `T`, or at any depth a record whose fields fit it. A record, such as a model with
 * loaded relations, shows those fields to the compiler as `'~encodes'`.
 */
export type Encodable<T> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: Encodable<T[Index]> }
  : T extends Record<string, unknown>
    ? EncodableFields<T> | { readonly '~encodes': EncodableFields<T> }
    : T;

type EncodableFields<T> = { readonly [Name in keyof T]: Encodable<T[Name]> };

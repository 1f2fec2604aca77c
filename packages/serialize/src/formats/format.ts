import { createRequire } from 'node:module';
import { type EncoderOptions, type ErrorCode, KeelsonError } from '@keelson/contracts';
import { requirePeer } from '@keelson/contracts/runtime';
import { type DecodeOptions, type NativeCodec, SerializeEngine } from '../engine/serialize-engine.js';
import type { Infer, Type } from '../types/inference.js';

interface EngineOption {
  /** Defaults to the default engine. */
  readonly engine?: SerializeEngine | undefined;
}

export type FormatEncodeOptions = EncoderOptions & EngineOption;

export type FormatDecodeOptions = DecodeOptions & EngineOption;

interface FormatSettings {
  readonly name: string;
  readonly peer: string;
  readonly code: ErrorCode;
  readonly codec?: NativeCodec;
}

/** What YAML, TOML and CBOR share: a library that loads on first use, and a fork of the engine with their codec. */
export class Format<Library> {
  readonly #settings: FormatSettings;
  readonly #forks = new WeakMap<SerializeEngine, SerializeEngine>();
  #library: Library | undefined;

  constructor(settings: FormatSettings) {
    this.#settings = settings;
  }

  get library(): Library {
    const { peer, name } = this.#settings;
    this.#library ??= requirePeer(peer, name, () => createRequire(import.meta.url)(peer) as Library);
    return this.#library;
  }

  toNative(type: Type, value: unknown, options: FormatEncodeOptions = {}): unknown {
    return this.#engineFor(options).toNative(type, value, options);
  }

  /** `describe` says where a parser's error is. Its own message quotes the document, which may hold a secret. */
  decode<X extends Type>(
    type: X,
    parse: (library: Library) => unknown,
    describe: (error: never) => string | undefined,
    options: FormatDecodeOptions = {},
  ): Infer<X> {
    const { library } = this;
    let native: unknown;
    try {
      native = parse(library);
    } catch (cause) {
      const reason = describe(cause as never);
      const message = `The ${this.#settings.name} is not valid${reason === undefined ? '' : `: ${reason}`}.`;
      throw new KeelsonError(this.#settings.code, message, { cause, status: 400 });
    }
    return this.#engineFor(options).fromNative(type, native, options);
  }

  /** Refuses, by its path, the first value or key that `problemOf` has something to say about. */
  refuse(native: unknown, problemOf: (value: unknown) => string | undefined, path: string[] = []): void {
    const problem = problemOf(native) ?? (path.length > 0 ? problemOf(path.at(-1)) : undefined);
    if (problem !== undefined) {
      const place = path.length === 0 ? 'The value' : `"${path.join('.')}"`;
      throw new KeelsonError('E_ENCODING', `${place} ${problem}, which ${this.#settings.name} cannot hold.`);
    }
    if (typeof native !== 'object' || native === null || ArrayBuffer.isView(native)) return;
    for (const [key, item] of Object.entries(native)) this.refuse(item, problemOf, [...path, key]);
  }

  #engineFor({ engine = SerializeEngine.default }: EngineOption): SerializeEngine {
    const fork = this.#forks.get(engine) ?? engine.fork({ codec: this.#settings.codec });
    this.#forks.set(engine, fork);
    return fork;
  }
}

/** A parser's tree with plain objects for its maps, and `leaf` applied to all that is no map or list. */
export function mapLeaves(value: unknown, leaf: (value: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, leaf));
  const isObject = Object.prototype.toString.call(value) === '[object Object]';
  if (!isObject && !(value instanceof Map)) return leaf(value);
  const entries = value instanceof Map ? [...value] : Object.entries(value as object);
  return Object.fromEntries(entries.map(([key, item]) => [String(key), mapLeaves(item, leaf)]));
}

/** An integer that a number would round becomes its digits, which `t.bigint()` reads and `t.int()` refuses. */
export function exactInteger(value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return String(Number(value)) === String(value) ? Number(value) : String(value);
}

export function halfCharacter(value: unknown): string | undefined {
  return typeof value === 'string' && /\p{Surrogate}/u.test(value) ? 'has half of a surrogate pair' : undefined;
}

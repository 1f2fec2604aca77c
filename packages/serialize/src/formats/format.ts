import { createRequire } from 'node:module';
import { type EncoderOptions, type ErrorCode, KeelsonError } from '@keelson/contracts';
import { requirePeer } from '@keelson/contracts/runtime';
import { type DecodeOptions, type NativeCodec, SerializeEngine } from '../engine/serialize-engine.js';
import type { Infer, Type } from '../types/inference.js';
import { Malformed } from './malformed.js';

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

  /** `parse` gives a plain tree, or throws `Malformed`. */
  decode<X extends Type>(type: X, parse: (library: Library) => unknown, options: FormatDecodeOptions = {}): Infer<X> {
    const { library } = this;
    let native: unknown;
    try {
      native = parse(library);
    } catch (cause) {
      const reason = reasonFor(cause);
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
    const fork = this.#forks.get(engine) ?? engine.fork({ codec: this.#settings.codec, '~hasIntegers': true });
    this.#forks.set(engine, fork);
    return fork;
  }
}

/** A parser's own message quotes the document, which may hold a secret. */
function reasonFor(error: unknown): string | undefined {
  if (error instanceof Malformed) return error.message;
  if ((error as NodeJS.ErrnoException).code === 'ERR_ENCODING_INVALID_ENCODED_DATA') return 'it is not UTF-8';
  return error instanceof RangeError && error.message.includes('call stack') ? 'it is nested too deeply' : undefined;
}

export function halfCharacter(value: unknown): string | undefined {
  return typeof value === 'string' && /\p{Surrogate}/u.test(value) ? 'has half of a surrogate pair' : undefined;
}

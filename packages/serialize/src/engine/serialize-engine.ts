import type { DecoderOptions, Encodable, EncoderOptions, Issue } from '@keelson/contracts';
import { ambient } from '../compile/environment.js';
import type { IssueMessages } from '../compile/messages.js';
import { readModeOf } from '../compile/read/reader.js';
import { definitionOf, invalidType, type Naming } from '../types/definition.js';
import type { ClassOf, Infer, Type } from '../types/inference.js';
import { Compilers } from './compilers.js';
import type { SimpleConverter } from './converter.js';
import { parseJson } from './parse-json.js';
import { Registry } from './registry.js';
import type { TreeFactory } from './tree-factory.js';

/** What a format can hold besides JSON's values. */
export interface NativeCodec {
  /** Whether a date, bytes, a bigint or the like is left as it is in the plain tree. */
  isNative(value: unknown): boolean;
  /** Leaves out each null that reads back from an absent key. */
  readonly omitsNull?: boolean;
}

/** Options of an engine. A fork inherits those that it does not give. */
export interface SerializeEngineOptions {
  /** Renames the fields of every class and object type that has no naming of its own. */
  readonly naming?: Naming;
  /** Refuses unknown keys instead of dropping them. */
  readonly strict?: boolean;
  /** Replaces the default messages, by issue code. A rule's own message wins. */
  readonly messages?: IssueMessages;
  readonly codec?: NativeCodec | undefined;
  /** How many containers may lie inside each other. 256 by default. */
  readonly maxDepth?: number;
  /** After how many issues decoding stops. 100 by default. */
  readonly maxIssues?: number;
  /** @internal */
  readonly '~hasIntegers'?: boolean;
}

/** Options of `fromJson` and `fromNative`. */
export interface DecodeOptions extends DecoderOptions {
  /** Refuses unknown keys, at every depth. */
  readonly strict?: boolean;
}

type Converter = SimpleConverter<unknown>;

let defaultEngine: SerializeEngine | undefined;
let parentOfNext: Registry | undefined;

/** Holds converters and settings, and the functions that are compiled with them. */
export class SerializeEngine {
  readonly #options: SerializeEngineOptions;
  readonly #registry: Registry;
  #compilers: Compilers | undefined;
  #withoutCodec: SerializeEngine | undefined;

  constructor(options: SerializeEngineOptions = {}) {
    this.#registry = new Registry(this, parentOfNext);
    parentOfNext = undefined;
    for (const name of ['maxDepth', 'maxIssues'] as const) {
      const limit = options[name] ?? 1;
      if (!Number.isSafeInteger(limit) || limit < 1)
        throw invalidType(`${name} must be a positive integer, not ${limit}.`);
    }
    this.#options = options;
  }

  /** The engine behind `toJson`, `fromJson` and the other functions, and behind routes, models and jobs. */
  static get default(): SerializeEngine {
    defaultEngine ??= new SerializeEngine();
    return defaultEngine;
  }

  /** @internal */
  get '~compilers'(): Compilers {
    if (this.#compilers?.version !== this.#registry.version) {
      const { naming, codec, messages = {}, maxDepth = 256, maxIssues = 100 } = this.#options;
      const registry = this.#registry;
      const settings = {
        naming,
        codec,
        messages,
        maxDepth,
        maxIssues,
        hasIntegers: this.#options['~hasIntegers'] === true,
      };
      this.#compilers = new Compilers({ engine: this, registry, ...settings });
    }
    return this.#compilers;
  }

  /** A child that falls back to this engine, never changes it, and sees its later registrations. */
  fork(options: SerializeEngineOptions = {}): SerializeEngine {
    const messages = { ...this.#options.messages, ...options.messages };
    parentOfNext = this.#registry;
    return new SerializeEngine({ ...this.#options, ...options, messages });
  }

  /** Turns a value into the plain tree that JSON, or the engine's codec, holds. */
  toNative<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: EncoderOptions): unknown {
    return this.#encode('native', type, value, options);
  }

  /** Turns a value into JSON text. */
  toJson<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: EncoderOptions): string {
    if (this.#options.codec === undefined) return this.#encode('text', type, value, options) as string;
    this.#withoutCodec ??= this.fork({ codec: undefined });
    return this.#withoutCodec.#encode('text', type, value, options) as string;
  }

  /** Checks a plain tree and builds the value, or throws a `ValidationError`. */
  fromNative<X extends Type>(type: X, native: unknown, options?: DecodeOptions): Infer<X> {
    const strict = options?.strict ?? this.#options.strict ?? false;
    const reader = this['~compilers'].reader(readModeOf(options), options?.audience ?? ambient.audience, strict);
    return reader.unwrap(reader.for(definitionOf(type))(native, ambient.depth)) as Infer<X>;
  }

  /** Parses JSON, from a string or bytes, and decodes it. */
  fromJson<X extends Type>(type: X, json: string | Uint8Array, options?: DecodeOptions): Infer<X> {
    return this.fromNative(type, parseJson(json), options);
  }

  /** What is wrong with a value in memory. Empty when it is valid. */
  validate(type: Type, value: unknown): Issue[] {
    const reader = this['~compilers'].reader('value', 'storage', false);
    return reader.report(reader.for(definitionOf(type))(value, ambient.depth));
  }

  /** Makes a class known by its serial name, and links a converter to its class as well. */
  register(...entries: (Type | Converter)[]): this {
    for (const entry of entries) {
      if (isConverter(entry)) targetOf(entry);
      this.registerStructure(entry);
      if (isConverter(entry)) this.registerAssociated(entry);
    }
    return this;
  }

  /** Links a converter to its class, without a name: the class can be a field, but not polymorphic. */
  registerAssociated(converter: Converter): this {
    this.#registry.associate(targetOf(converter), converter);
    return this.registerShelved(converter);
  }

  /** Makes a type or a converter known by its serial name alone, for `t.named()` and polymorphism. */
  registerStructure(entry: Type | Converter): this {
    const structure = isConverter(entry) ? entry : definitionOf(entry);
    if (!structure.serialName) {
      throw invalidType('Only a type with a serial name can be registered.', "give it one with .named('Name').");
    }
    this.#registry.name(structure.serialName, structure);
    return this;
  }

  /** Keeps a converter for `findConverter` and for annotations that name its class, and links it to nothing. */
  registerShelved(converter: Converter): this {
    this.#registry.shelve(converter);
    converter.onRegistered?.(this);
    return this;
  }

  /** Serves `t.tree(Base, [...])`. */
  registerTreeFactory<T>(Base: ClassOf<T>, factory: TreeFactory<T>): this {
    this.#registry.addTreeFactory(Base, factory as TreeFactory<never>);
    return this;
  }

  /** The registered converter that is an instance of this class. */
  findConverter<Found extends Converter>(Kind: ClassOf<Found>): Found | undefined {
    return this.#registry.converterOfKind(Kind) as Found | undefined;
  }

  #encode(target: 'native' | 'text', type: Type, value: unknown, options: EncoderOptions | undefined): unknown {
    const definition = definitionOf(type);
    const writer = this['~compilers'].writer(target, options?.audience ?? ambient.audience);
    return writer.run(writer.for(definition), definition, value, ambient.depth);
  }
}

/** Registers a converter class, built with no arguments, on the default engine. A class decorator, or a plain call. */
export function linkSerializer(Converter: new () => Converter, context?: ClassDecoratorContext): void {
  const link = (): void => {
    SerializeEngine.default.register(new Converter());
  };
  if (context === undefined) link();
  else context.addInitializer(link);
}

function isConverter(entry: Type | Converter): entry is Converter {
  return typeof entry === 'object' && entry !== null && 'deserialize' in entry;
}

function targetOf({ target, serialName }: Converter): ClassOf<unknown> {
  if (target !== undefined) return target;
  throw invalidType(`The converter "${serialName}" names no class.`, 'set its target, or use registerShelved().');
}

import { resolve } from 'node:path';
import { type Decoded, KeelsonError, type StandardSchemaV1 } from '@keelson/contracts';
import { booleanCast, type Cast, castOrThrow, intCast, numberCast, stringCast } from '../casts.js';
import { readText } from '../files/read-text.js';
import { expand } from './expand.js';
import { MAX_ENV_SIZE, parseEnv } from './parse-env.js';
import { checkVariables, outputOf } from './validate-env.js';

const MOST_WARNINGS = 100;

/** Where variables are read from. */
export interface EnvironmentOptions {
  /** The folder of `.env`. Defaults to the working directory. */
  readonly basePath?: string | undefined;
  /** Wins over every file, and is never changed. Defaults to `process.env`. */
  readonly processEnv?: Readonly<Record<string, string | undefined>> | undefined;
  /** Hears of text that may not mean what its author thinks. Defaults to `process.emitWarning`. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** The most bytes in a file, and characters after expansion. Defaults to 1 MiB. */
  readonly maxSize?: number | undefined;
}

/** The variables of the process and of `.env` files. The typed readers throw `ConfigCastError` without a value or a fallback. */
export class EnvironmentManager {
  readonly #options: EnvironmentOptions;
  readonly #processEnv: Readonly<Record<string, string | undefined>>;
  readonly #files = ['.env'];
  readonly #overrides = new Map<string, string>();
  #loaded = new Map<string, string>();

  constructor(options: EnvironmentOptions = {}) {
    this.#options = options;
    this.#processEnv = options.processEnv ?? process.env;
  }

  /** Adds a file for `load` to read after the others. */
  addEnvFile(path: string): this {
    this.#files.push(path);
    return this;
  }

  /** Reads `.env` and then each added file. A missing one is skipped, and a broken one leaves everything as it was. */
  async load(): Promise<this> {
    const { basePath = '.', maxSize = MAX_ENV_SIZE } = this.#options;
    const onWarning = limited(this.#options.onWarning ?? ((message): void => process.emitWarning(message)));
    const loaded = new Map<string, string>();
    for (const file of this.#files.map((name) => resolve(basePath, name))) {
      const source = (await readText(file, maxSize, onWarning)) ?? '';
      let size = source.length;
      for (const entry of parseEnv(source, file)) {
        const { key } = entry;
        const place = `${file}:${entry.line}`;
        if (entry.isCutByComment)
          onWarning(`${place}: the value of ${key} ends at "#", which starts a comment. Quote it to keep the rest.`);
        const value = expand(entry, {
          lookUp: (name) => this.#raw(name, loaded),
          onUnknown: (name) =>
            onWarning(`${place}: ${key} refers to ${name}, which is not set, so the reference stays as written.`),
          onDoubtfulEscape: () =>
            onWarning(
              `${place}: in the value of ${key}, \\n, \\r and \\t are line breaks and tabs. If it is a path, put it in single quotes.`,
            ),
          spend(length) {
            size += length;
            if (size > maxSize)
              throw new KeelsonError(
                'E_ENV_SYNTAX',
                `${place}: expanding ${key} passes the limit of ${maxSize} characters.`,
              );
          },
        });
        if (entry.text === undefined) loaded.delete(key);
        else loaded.set(key, value);
      }
    }
    this.#loaded = loaded;
    return this;
  }

  /** As in Laravel, `null` and `(null)` are absent, and `empty` and `(empty)` are `''`. */
  get(key: string): string | undefined;
  get<Fallback>(key: string, fallback: Fallback): string | Fallback;
  get(key: string, fallback?: unknown): unknown {
    const value = this.#raw(key, this.#loaded);
    if (value === undefined || /^(null|\(null\))$/i.test(value)) return fallback;
    return /^(empty|\(empty\))$/i.test(value) ? '' : value;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** Sets a variable for this manager alone. It wins over the process and the files. */
  set(key: string, value: string): this {
    this.#overrides.set(key, value);
    return this;
  }

  /** The keys that the files define, each with the raw text that is in force for it. */
  all(): Record<string, string> {
    return Object.fromEntries([...this.#loaded.keys()].map((key) => [key, this.#raw(key, this.#loaded) as string]));
  }

  string(key: string, fallback?: string): string {
    return castOrThrow('variable', key, this.get(key), stringCast, fallback);
  }

  int(key: string, fallback?: number): number {
    return this.#cast(key, intCast, fallback);
  }

  number(key: string, fallback?: number): number {
    return this.#cast(key, numberCast, fallback);
  }

  boolean(key: string, fallback?: boolean): boolean {
    return this.#cast(key, booleanCast, fallback);
  }

  enum<const Name extends string>(key: string, names: readonly Name[], fallback?: NoInfer<Name>): Name {
    return this.#cast(
      key,
      { expected: `one of ${names.join(', ')}`, convert: (value) => names.find((name) => name === value) },
      fallback,
    );
  }

  /** An absolute URL. */
  url(key: string, fallback?: string | URL): URL {
    const convert = (value: unknown): URL | undefined =>
      URL.canParse(String(value)) ? new URL(String(value)) : undefined;
    return this.#cast(
      key,
      { expected: 'an absolute URL', convert },
      fallback === undefined ? undefined : new URL(fallback),
    );
  }

  /** Splits at commas, and trims each entry. */
  list(key: string, fallback?: readonly string[]): string[] {
    const convert = (value: unknown): string[] =>
      String(value)
        .split(',')
        .map((entry) => entry.trim())
        .filter(Boolean);
    return castOrThrow('variable', key, this.get(key), { expected: 'a list', convert }, fallback && [...fallback]);
  }

  /** Checks the variables against a Keelson type or any Standard Schema. One error names all that are wrong, and no value. */
  validate<Schema extends StandardSchemaV1>(schema: Schema): Decoded<Schema> {
    const variables = this.#variables();
    const result = checkVariables(schema, variables);
    if (!(result instanceof Promise)) return outputOf(schema, result, variables) as Decoded<Schema>;
    result.catch(() => undefined);
    throw new KeelsonError('E_INVALID_ENV', 'The schema of the environment is asynchronous.', {
      hint: 'use validateAsync().',
    });
  }

  async validateAsync<Schema extends StandardSchemaV1>(schema: Schema): Promise<Decoded<Schema>> {
    const variables = this.#variables();
    return outputOf(schema, await checkVariables(schema, variables), variables) as Decoded<Schema>;
  }

  #variables(): Record<string, string> {
    const keys = new Set([...this.#loaded.keys(), ...Object.keys(this.#processEnv), ...this.#overrides.keys()]);
    return Object.fromEntries([...keys].map((key) => [key, this.get(key)]).filter(([, value]) => value !== undefined));
  }

  #cast<T>(key: string, cast: Cast<T>, fallback: T | undefined): T {
    return castOrThrow('variable', key, this.get(key), cast, fallback);
  }

  #raw(key: string, loaded: ReadonlyMap<string, string>): string | undefined {
    const fromProcess = Object.hasOwn(this.#processEnv, key) ? this.#processEnv[key] : undefined;
    return this.#overrides.get(key) ?? fromProcess ?? loaded.get(key);
  }
}

function limited(warn: (message: string) => void): (message: string) => void {
  let count = 0;
  return (message) => {
    count++;
    if (count <= MOST_WARNINGS) warn(message);
    else if (count === MOST_WARNINGS + 1)
      warn(`The .env files have more than ${MOST_WARNINGS} warnings. The rest are not shown.`);
  };
}

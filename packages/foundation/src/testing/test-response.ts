import { isDeepStrictEqual } from 'node:util';
import { check, contains, shown } from './assertion.js';

/** A whole response. Each assertion throws, or gives the response back. */
export class TestResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;

  /** @internal */
  constructor({ status, headers }: Response, bytes: Uint8Array) {
    this.status = status;
    this.headers = headers;
    this.bytes = bytes;
  }

  text(): string {
    return new TextDecoder().decode(this.bytes);
  }

  /** The type argument is taken on trust. */
  json<T = unknown>(): T {
    check(/json/.test(this.headers.get('content-type') ?? ''), () => `Expected JSON, and got ${this.#summary}`);
    return JSON.parse(this.text());
  }

  assertStatus(status: number): this {
    return this.#assert(this.status === status, `the status ${status}`);
  }

  /** The body has these values, and may have more keys at any depth. */
  assertJson(expected: unknown): this {
    return this.#assert(contains(this.json(), expected), `JSON with ${shown(expected)}`);
  }

  assertExactJson(expected: unknown): this {
    return this.#assert(isDeepStrictEqual(this.json(), expected), `exactly ${shown(expected)}`);
  }

  /** A 422 with errors for these fields. An object also gives a part of each field's message. */
  assertInvalid(fields: string | readonly string[] | Readonly<Record<string, string>> = []): this {
    const { errors = {} } = this.assertStatus(422).json<{ errors?: Record<string, string[]> }>();
    const isNames = typeof fields === 'string' || Array.isArray(fields);
    const wanted = isNames ? [fields].flat().map((name) => [name as string, '']) : Object.entries(fields);
    for (const [name = '', part = ''] of wanted) {
      const messages = Object.hasOwn(errors, name) ? (errors[name] as string[]) : [];
      this.#assert(
        messages.some((message) => message.includes(part)),
        `an error for "${name}"${part && ` with "${part}"`}`,
      );
    }
    return this;
  }

  assertHeader(name: string, value?: string): this {
    const actual = this.headers.get(name);
    const holds = value === undefined ? actual !== null : actual === value;
    check(
      holds,
      () => `Expected the header ${name}${value === undefined ? '' : `: ${value}`}, and it is ${shown(actual)}.`,
    );
    return this;
  }

  assertRedirect(location?: string): this {
    return this.#assert(this.status >= 300 && this.status < 400, 'a redirect').assertHeader('location', location);
  }

  assertSee(text: string): this {
    return this.#assert(this.text().includes(text), `the text ${shown(text)}`);
  }

  get #summary(): string {
    return `${this.status}: ${this.text().slice(0, 2000)}`;
  }

  #assert(holds: boolean, expectation: string): this {
    check(holds, () => `Expected ${expectation}, and got ${this.#summary}`);
    return this;
  }
}

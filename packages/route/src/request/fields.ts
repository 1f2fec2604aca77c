import { HttpError } from '../errors/http-error.js';
import { decodeText } from './charset.js';

type FieldValue<Leaf> = Leaf | readonly FieldValue<Leaf>[] | { readonly [key: string]: FieldValue<Leaf> | undefined };

/** A query that no type has decoded. A repeated key or `key[]` is a list, and `key[name]` an object. */
export type QueryFields = { readonly [key: string]: FieldValue<string> | undefined };

/** A form's fields, read as a query's are. An upload is a `File`. */
export type FormFields = { readonly [key: string]: FieldValue<string | File> | undefined };

type Branch = Record<string, unknown>;

const DEEPEST = 32;
const BRACKETED = /^[^[\]]+(?:\[[^[\]]+\])*(?:\[\])?$/;

/** Gathers keys and values into objects with no prototype, so that no key is special. */
export class FieldCollector {
  readonly #root: Branch = Object.create(null);
  readonly #subject: string;
  readonly #limit: number;
  #count = 0;
  #branches: Set<unknown> | undefined;

  constructor(subject: string, limit: number) {
    this.#subject = subject;
    this.#limit = limit;
  }

  /** Counts a key against the limit, before any work is spent on its value. */
  count(): void {
    this.#count += 1;
    if (this.#count <= this.#limit) return;
    throw new HttpError(400, `${this.#subject} has more than ${this.#limit} keys.`, { code: 'E_TOO_MANY_KEYS' });
  }

  add(key: string, value: string | File): void {
    if (!key.endsWith(']') || !BRACKETED.test(key)) {
      this.#put(this.#root, key, key, value, false);
      return;
    }
    const steps = key.match(/[^[\]]+/g) as string[];
    if (steps.length > DEEPEST) throw this.#malformed(`nests a key more than ${DEEPEST} levels deep`);
    const last = steps.pop() as string;
    this.#branches ??= new Set();
    let branch = this.#root;
    for (const step of steps) {
      if (branch[step] === undefined) {
        branch[step] = Object.create(null);
        this.#branches.add(branch[step]);
      }
      if (!this.#branches.has(branch[step])) throw this.#conflict(key);
      branch = branch[step] as Branch;
    }
    this.#put(branch, last, key, value, key.endsWith('[]'));
  }

  fields(): FormFields {
    if (this.#branches !== undefined) this.#makeLists(this.#root);
    return this.#root as FormFields;
  }

  #put(branch: Branch, name: string, key: string, value: unknown, isList: boolean): void {
    const existing = branch[name];
    if (existing === undefined) branch[name] = isList ? [value] : value;
    else if (Array.isArray(existing)) existing.push(value);
    else if (this.#branches?.has(existing)) throw this.#conflict(key);
    else branch[name] = [existing, value];
  }

  /** Keys that count up from 0 with no gap make a list. Any others stay keys, so `a[999999]` allocates nothing. */
  #makeLists(branch: Branch): void {
    for (const [name, child] of Object.entries(branch)) {
      if (!this.#branches?.has(child)) continue;
      this.#makeLists(child as Branch);
      const isList = Object.keys(child as Branch).every((key, index) => key === String(index));
      if (isList) branch[name] = Object.values(child as Branch);
    }
  }

  #conflict(key: string): HttpError {
    return this.#malformed(`gives both a value and nested keys at "${key}"`);
  }

  #malformed(problem: string): HttpError {
    return new HttpError(400, `${this.#subject} ${problem}.`, { code: 'E_MALFORMED_FIELDS' });
  }
}

/** Reads a query string or a URL-encoded body. */
export function parseUrlEncoded(text: string, subject: string, limit: number, charset = 'utf-8'): QueryFields {
  const collector = new FieldCollector(subject, limit);
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('&', start);
    if (end === -1) end = text.length;
    if (end === start) continue;
    collector.count();
    const pair = text.slice(start, end);
    const equals = pair.indexOf('=');
    const key = unescapeText(equals === -1 ? pair : pair.slice(0, equals), subject, charset);
    collector.add(key, equals === -1 ? '' : unescapeText(pair.slice(equals + 1), subject, charset));
  }
  return collector.fields() as QueryFields;
}

/** A percent sign that starts no escape stays as it is, since browsers send `?q=100%` that way. */
function unescapeText(text: string, subject: string, charset: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  if (charset !== 'utf-8') {
    // In Shift_JIS and its like, a character's second byte can be a letter that was left unescaped.
    const toByte = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
    return spaced.replace(/[ -~]+/g, (run) =>
      decodeText(Buffer.from(run.replace(/%([\da-f]{2})/gi, toByte), 'latin1'), charset, subject),
    );
  }
  try {
    return decodeURIComponent(spaced.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch (cause) {
    throw new HttpError(400, `${subject} has an escape that is not valid UTF-8.`, { code: 'E_MALFORMED_TEXT', cause });
  }
}

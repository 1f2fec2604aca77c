import { HttpError } from '../errors/http-error.js';

type FieldValue<Leaf> = Leaf | readonly FieldValue<Leaf>[] | { readonly [key: string]: FieldValue<Leaf> | undefined };

/** A query that no type has decoded. A repeated key or `key[]` is a list, and `key[name]` an object. */
export type QueryFields = { readonly [key: string]: FieldValue<string> | undefined };

/** A form's fields, read as a query's are. An upload is a `File`. */
export type FormFields = { readonly [key: string]: FieldValue<string | File> | undefined };

export interface Form {
  readonly fields: FormFields;
  /** Of a multipart form, the names of the text parts that are labelled as JSON. */
  readonly jsonParts?: ReadonlySet<string>;
  /** Of a multipart form, the names of the file inputs that were left empty. */
  readonly emptyUploads?: readonly string[];
}

type Branch = Record<string, unknown>;

/** A list whose rows have no numbers: its first key, the place of each key in a row, and how many values it has had. */
interface Rows {
  readonly key: string;
  readonly columns: Map<string, number>;
  count: number;
}

const DEEPEST = 32;
const BRACKETED = /^[^[\]]+(?:\[[^[\]]*\])+$/;
const LONGEST_QUOTE = 100;

/** Gathers keys and values into objects with no prototype, so that no key is special. */
export class FieldCollector {
  readonly #root: Branch = Object.create(null);
  readonly #subject: string;
  readonly #limit: number;
  #count = 0;
  #branches: Set<unknown> | undefined;
  #rows: Map<Branch, Rows> | undefined;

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

  /** An input with no value stores nothing, but keeps its place in a row that has no number. */
  skip(key: string): void {
    if (key.includes('[][')) this.add(key, undefined);
  }

  add(key: string, value: string | File | undefined): void {
    if (!key.endsWith(']') || !BRACKETED.test(key)) {
      this.#put(this.#root, key, key, value, false);
      return;
    }
    const isList = key.endsWith('[]');
    const steps = (isList ? key.slice(0, -2) : key).split('[', DEEPEST + 2).map((step) => step.replace(']', ''));
    if (steps.length - 1 > DEEPEST) throw this.#malformed(`nests a key more than ${DEEPEST} levels deep`);
    this.#branches ??= new Set();
    let branch = this.#root;
    for (let depth = 0; ; depth++) {
      let name = steps[depth] as string;
      if (name === '') name = this.#rowFor(branch, key, steps.slice(depth + 1).join('['));
      else if (this.#rows?.has(branch)) throw this.#unclearRows(key);
      if (depth === steps.length - 1) {
        this.#put(branch, name, key, value, isList);
        return;
      }
      if (branch[name] === undefined) {
        branch[name] = Object.create(null);
        this.#branches.add(branch[name]);
      }
      if (!this.#branches.has(branch[name])) throw this.#conflict(key);
      branch = branch[name] as Branch;
    }
  }

  fields(): FormFields {
    for (const { key, columns, count } of this.#rows?.values() ?? []) {
      if (count % columns.size !== 0) throw this.#unclearRows(key);
    }
    if (this.#branches !== undefined) this.#makeLists(this.#root);
    return this.#root as FormFields;
  }

  /**
   * The number of a row that is written `items[][sku]`. A repeated key starts the next row. A key that is missing, as an
   * unticked checkbox is, would shift values into the wrong row, so each row must repeat the first one's keys in order.
   */
  #rowFor(list: Branch, key: string, column: string): string {
    this.#rows ??= new Map();
    if (!this.#rows.has(list) && Object.keys(list).length > 0) throw this.#unclearRows(key);
    const rows = this.#rows.get(list) ?? { key, columns: new Map<string, number>(), count: 0 };
    const { columns, count } = rows;
    if (count === columns.size && !columns.has(column)) columns.set(column, count);
    if (columns.get(column) !== count % columns.size) throw this.#unclearRows(key);
    this.#rows.set(list, rows);
    rows.count += 1;
    return String(Math.floor(count / columns.size));
  }

  #put(branch: Branch, name: string, key: string, value: unknown, isList: boolean): void {
    if (value === undefined) return;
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
      const keys = Object.keys(child as Branch);
      if (keys.length === 0) delete branch[name];
      else if (keys.every((key, index) => key === String(index))) branch[name] = Object.values(child as Branch);
    }
  }

  #conflict(key: string): HttpError {
    return this.#malformed(`gives both a value and nested keys at ${quoteKey(key)}`);
  }

  #unclearRows(key: string): HttpError {
    return this.#malformed(`does not show which row ${quoteKey(key)} is in. Number the rows, as in items[0][name]`);
  }

  #malformed(problem: string): HttpError {
    return new HttpError(400, `${this.#subject} ${problem}.`, { code: 'E_MALFORMED_FIELDS' });
  }
}

/** A client's key for a message, which should not grow with it. */
export function quoteKey(key: string): string {
  return `"${key.length > LONGEST_QUOTE ? `${key.slice(0, LONGEST_QUOTE)}…` : key}"`;
}

import { KeelsonError } from '@keelson/contracts';
import type { Cast } from '../casts/cast.js';
import { FailedCast, kindOf } from '../casts/failed-cast.js';
import { type CastMap, type Coding, writtenReference } from '../coding.js';
import { castInput } from '../document/cast-input.js';
import { toPlain, toValue } from '../document/convert.js';
import { linkAll } from '../document/link.js';
import { ListNode, MapNode, type Node, standIn, type Value } from '../document/nodes.js';
import { uriOf } from '../document/pointer.js';
import { inflate } from './inflate.js';
import { listAt, mapAt } from './shapes.js';

/** Whether a document's references are followed. */
export interface ArchiveOptions {
  /** Resolves each `$ref` into the same document, and refuses one that points at nothing. */
  readonly allowReferences?: boolean | undefined;
}

/** Makes the empty object that a place is decoded into. */
export type ObjectFactory<T extends Coding> = () => T;

type Maybe<T> = T | null | undefined;

const views = new WeakMap<Node, KeyedArchive | ListArchive>();

/** A map inside a document, which objects decode from and encode to. It works on a copy of what it is given. */
export class KeyedArchive implements Iterable<[string, unknown]> {
  /** @internal */
  readonly node: MapNode;
  readonly #alreadyCast = new Map<string, unknown>();

  constructor(document: object = {}) {
    const node = document instanceof MapNode ? document : toValue(document, undefined, '');
    if (!(node instanceof MapNode)) {
      throw new KeelsonError('E_ARCHIVE_SHAPE', `A keyed archive holds a map, and was given ${kindOf(document)}.`, {
        hint: typeof document === 'string' ? 'parse the text first, with JSON.parse().' : undefined,
      });
    }
    this.node = node;
    views.set(node, this);
  }

  /** Opens a parsed document. */
  static unarchive(document: unknown, { allowReferences = false }: ArchiveOptions = {}): KeyedArchive {
    const archive = new KeyedArchive((document ?? null) as object);
    if (allowReferences) linkAll(archive.node);
    return archive;
  }

  /** Writes an object as plain data. */
  static archive(root: Coding, { allowReferences = false }: ArchiveOptions = {}): Record<string, unknown> {
    const node = encoded(root, undefined, '') as MapNode;
    if (allowReferences) linkAll(node);
    return toPlain(node) as Record<string, unknown>;
  }

  /** The pointer of its `$ref`, a reference to another document as written, or null. */
  get referenceURI(): string | null {
    const { reference } = this.node;
    return reference === undefined ? null : uriOf(reference);
  }

  get size(): number {
    return this.keys().length;
  }

  /** Maps and lists come as archives. */
  get(key: string): unknown {
    return this.#alreadyCast.has(key) ? this.#alreadyCast.get(key) : viewOf(this.node.get(key));
  }

  has(key: string): boolean {
    return this.node.get(key) !== undefined;
  }

  set(key: string, value: unknown): this {
    return this.#put(key, toValue(value, this.node, key));
  }

  /** Removes one of its own keys. What it inherits belongs to the target, and stays. */
  delete(key: string): boolean {
    this.#alreadyCast.delete(key);
    return this.node.edit(key, undefined);
  }

  clear(): void {
    for (const key of [...this.node.own.keys()]) this.delete(key);
    this.#alreadyCast.clear();
  }

  /** Its own keys, then those that it inherits through a reference. */
  keys(): string[] {
    return this.node.keys();
  }

  *[Symbol.iterator](): Iterator<[string, unknown]> {
    for (const key of this.keys()) yield [key, this.get(key)];
  }

  /** A copy as plain data, with each reference as it is written. */
  toPrimitive(): Record<string, unknown> {
    return toPlain(this.node) as Record<string, unknown>;
  }

  toJSON(): Record<string, unknown> {
    return this.toPrimitive();
  }

  /** Casts the named keys, each at most once. `get` and `decode` then give the results. */
  castValues(schema: Maybe<CastMap>): void {
    for (const [key, cast] of Object.entries(schema ?? {})) {
      if (this.has(key) && !this.#alreadyCast.has(key)) this.#alreadyCast.set(key, this.decode(key, cast));
    }
  }

  /** Gives null for a null or absent key. */
  decode<T = unknown>(key: string, cast?: Cast<T>): T | null {
    const value = this.get(key) ?? null;
    if (value === null || cast === undefined) return value as T | null;
    const input = this.#alreadyCast.has(key) ? value : castInput(this.node.get(key) as Value);
    try {
      return cast.run(input, 'map value', key, [key]);
    } catch (error) {
      throw error instanceof FailedCast ? error.under(this.node.path()) : error;
    }
  }

  decodeObject<T extends Coding>(key: string, create: ObjectFactory<T>): T | null {
    return decoded(mapAt(this.node.get(key), this.node, key), create);
  }

  decodeObjects<T extends Coding>(key: string, create: ObjectFactory<T>): (T | null)[] | null {
    const list = listAt(this.node.get(key), this.node, key);
    return list?.items.map((item, index) => decoded(mapAt(item, list, index), create)) ?? null;
  }

  decodeObjectMap<T extends Coding>(key: string, create: ObjectFactory<T>): Record<string, T | null> | null {
    const map = mapAt(this.node.get(key), this.node, key);
    return (
      map && Object.fromEntries(map.keys().map((name) => [name, decoded(mapAt(map.get(name), map, name), create)]))
    );
  }

  /** Writes nothing for null. */
  encode(key: string, value: unknown): void {
    if (value !== null && value !== undefined) this.set(key, value);
  }

  encodeObject(key: string, object: Maybe<Coding>): void {
    if (object) this.#put(key, encoded(object, this.node, key));
  }

  encodeObjects(key: string, objects: Maybe<Iterable<Maybe<Coding>>>): void {
    if (!objects) return;
    const list = new ListNode(this.node, key);
    for (const object of objects) list.items.push(encoded(object, list, list.items.length));
    this.#put(key, list);
  }

  encodeObjectMap(
    key: string,
    objects: Maybe<Readonly<Record<string, Maybe<Coding>>> | ReadonlyMap<string, Maybe<Coding>>>,
  ): void {
    if (!objects) return;
    const map = new MapNode(this.node, key);
    for (const [name, object] of objects instanceof Map ? objects : Object.entries(objects)) {
      map.own.set(name, encoded(object, map, name));
    }
    this.#put(key, map);
  }

  #put(key: string, value: Value): this {
    this.#alreadyCast.delete(key);
    this.node.edit(key, value);
    return this;
  }
}

/** A list inside a document. Maps and lists in it come as archives. */
export class ListArchive implements Iterable<unknown> {
  readonly #node: ListNode;

  /** @internal */
  constructor(node: ListNode) {
    this.#node = node;
    views.set(node, this);
  }

  /** Opens a parsed document that is a list, or starts a new list. It works on a copy of what it is given. */
  static from(items: Iterable<unknown> = [], { allowReferences = false }: ArchiveOptions = {}): ListArchive {
    if (
      typeof items !== 'object' ||
      items === null ||
      items instanceof Map ||
      items instanceof KeyedArchive ||
      !(Symbol.iterator in items)
    ) {
      throw new KeelsonError('E_ARCHIVE_SHAPE', `A list archive holds a list, and was given ${kindOf(items)}.`, {
        hint: typeof items === 'string' ? 'parse the text first, with JSON.parse().' : undefined,
      });
    }
    const node = toValue([...items], undefined, '') as ListNode;
    if (allowReferences) linkAll(node);
    return new ListArchive(node);
  }

  get length(): number {
    return this.#node.items.length;
  }

  get(index: number): unknown {
    return viewOf(this.#node.items[index]);
  }

  /** Replaces an entry, or at the list's length adds one. */
  set(index: number, value: unknown): this {
    if (!Number.isInteger(index) || index < 0 || index > this.length) {
      throw new KeelsonError('E_ARCHIVE_VALUE', `A list of ${this.length} entries has no place ${index}.`);
    }
    this.#node.items[index] = toValue(value, this.#node, index);
    return this;
  }

  push(...values: unknown[]): number {
    for (const value of values) this.set(this.length, value);
    return this.length;
  }

  pop(): unknown {
    return viewOf(this.#node.items.pop());
  }

  clear(): void {
    this.#node.items.length = 0;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const item of this.#node.items) yield viewOf(item);
  }

  /** A copy as plain data, with each reference as it is written. */
  toPrimitive(): unknown[] {
    return toPlain(this.#node) as unknown[];
  }

  toJSON(): unknown[] {
    return this.toPrimitive();
  }
}

/** Each kind of archive gives the other, which is why they share a file. */
export function viewOf(stored: Value | undefined): unknown {
  const value = standIn(stored);
  if (value instanceof MapNode) return views.get(value) ?? new KeyedArchive(value);
  return value instanceof ListNode ? (views.get(value) ?? new ListArchive(value)) : value;
}

function decoded<T extends Coding>(node: MapNode | null, create: ObjectFactory<T>): T | null {
  if (node === null) return null;
  const object = create();
  return inflate(node, object, () => object.decode(viewOf(node) as KeyedArchive));
}

function encoded(object: Maybe<Coding>, parent: Node | undefined, key: string | number): Value {
  if (!object) return null;
  const reference = writtenReference(object);
  if (reference !== undefined) return toValue(reference, parent, key);
  const node = new MapNode(parent, key);
  object.encode(new KeyedArchive(node));
  return node;
}

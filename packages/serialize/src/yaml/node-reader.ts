import type { Alias, Node, Pair, Scalar } from 'yaml';
import { Expansion } from '../formats/expansion.js';
import { isCalendarDay } from '../scalars/date-time.js';
import { exactInteger } from '../scalars/large-integer.js';
import { isPlainObject, type PlainObject, setOwn } from '../values/plain-object.js';
import { malformedAt, type YamlLibrary } from './parse-yaml.js';

const SET = 'tag:yaml.org,2002:set';
const ORDERED_MAP = 'tag:yaml.org,2002:omap';
const DEEPEST = 1_000;
const TIMESTAMP = /^(\d{4})-(\d+)-(\d+)(?:\D+(\d+):(\d+):(\d+))?/;

/**
 * Turns a document's nodes into a plain tree. The library's own conversion respells keys such as `01067`, and searches
 * the whole document for each alias.
 */
export class NodeReader {
  readonly #yaml: YamlLibrary;
  readonly #text: string;
  readonly #expansion: Expansion;
  /** The last node so far that has each anchor. */
  readonly #anchors = new Map<string, Node>();
  readonly #anchored = new Set<Node>();
  readonly #targets = new Map<Alias, Node>();
  readonly #enclosing = new Set<Node>();

  constructor(library: YamlLibrary, text: string) {
    this.#yaml = library;
    this.#text = text;
    this.#expansion = new Expansion(text.length, 'aliases');
  }

  read(given: unknown): unknown {
    const { isNode, isPair, isScalar, isSeq } = this.#yaml;
    if (isPair(given)) return this.#map([given]);
    if (!isNode(given)) return null;
    const node = this.#resolve(given);
    if (isScalar(node)) return scalarValue(node);
    if (this.#enclosing.has(node)) throw this.#malformed(given, 'an alias to a value that contains it');
    if (this.#enclosing.size >= DEEPEST) throw this.#malformed(given, `aliases that nest more than ${DEEPEST} levels`);

    this.#enclosing.add(node);
    const { items } = node as { items: unknown[] };
    let value: unknown;
    if (node.tag === SET) value = (items as Pair[]).map(({ key }) => this.read(key));
    else if (isSeq(node) && node.tag !== ORDERED_MAP) value = items.map((item) => this.read(item));
    else value = this.#map(items as Pair[]);
    this.#enclosing.delete(node);
    return value;
  }

  #map(pairs: readonly Pair[]): PlainObject {
    const map: PlainObject = {};
    const written = new Set<string>();
    for (const pair of pairs) {
      const key = this.#resolve(pair.key as Node);
      if (!this.#yaml.isScalar(key)) throw this.#malformed(pair.key as Node, 'a list or a map as a key');
      if (typeof key.value === 'symbol') {
        this.#merge(map, key, this.read(pair.value));
        continue;
      }
      const name = typeof key.value === 'string' ? key.value : (key.source ?? '');
      if (written.has(name)) throw this.#malformed(pair.key as Node, 'duplicate key');
      written.add(name);
      setOwn(map, name, this.read(pair.value));
    }
    return map;
  }

  /** `<<` adds the keys that the map does not have yet. */
  #merge(map: PlainObject, key: Node, value: unknown): void {
    for (const source of Array.isArray(value) ? value : [value]) {
      if (!isPlainObject(source)) throw this.#malformed(key, 'a merge of what is no map');
      for (const name of Object.keys(source)) {
        this.#expansion.count(name);
        if (!Object.hasOwn(map, name)) setOwn(map, name, source[name]);
      }
    }
  }

  /** An alias has its target read again. Anchors and targets are settled on the first pass, which is in written order. */
  #resolve(given: Node): Node {
    let node = given;
    if (this.#yaml.isAlias(given)) {
      const target = this.#targets.get(given) ?? this.#anchors.get(given.source);
      if (target === undefined)
        throw this.#malformed(given, 'an alias with no anchor (quote text that starts with "*")');
      this.#targets.set(given, target);
      node = target;
    } else if (given.anchor !== undefined && !this.#anchored.has(given)) {
      this.#anchored.add(given);
      this.#anchors.set(given.anchor, given);
    }
    this.#expansion.count((node as Scalar).source);
    return node;
  }

  #malformed(node: Node, problem: string): Error {
    return malformedAt(this.#text, node.range?.[0] ?? 0, problem);
  }
}

function scalarValue({ value, source = '' }: Scalar): unknown {
  if (typeof value === 'bigint') return exactInteger(value, source);
  if (typeof value === 'symbol') return source;
  return value instanceof Date && !isRealTimestamp(source) ? source : value;
}

/** The library rolls 30 February and 25 o'clock over, and moves the years below 100 to the 1900s. */
function isRealTimestamp(text: string): boolean {
  const [, year = '', month = '', day = '', hour = 0, minute = 0, second = 0] = TIMESTAMP.exec(text) ?? [];
  const isRealTime = Number(hour) < 24 && Number(minute) < 60 && Number(second) < 60;
  return (
    isRealTime && Number(year) >= 100 && isCalendarDay(`${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`)
  );
}

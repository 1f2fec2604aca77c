import { isUtf8 } from 'node:buffer';
import { Malformed } from '../formats/malformed.js';
import { parseDateTime } from '../scalars/date-time.js';

const Major = { unsigned: 0, negative: 1, bytes: 2, text: 3, list: 4, map: 5, tag: 6, simple: 7 } as const;
const Tag = {
  dateText: 0,
  dateSeconds: 1,
  bignum: 2,
  negativeBignum: 3,
  bigfloat: 5,
  shared: 28,
  reference: 29,
  bundle: 57_337,
} as const;
/** Packed CBOR's tags that join a value to a prefix or a suffix, each of which can double it. */
const AFFIX_TAGS = [
  [216, 255],
  [27_647, 32_767],
  [1_811_940_352, 2_147_483_647],
] as const;
const INDEFINITE = -1;
const BREAK = 0xff;
const FLOAT_16 = 0xf9;
/** More than `t.bigint()` reads. The decoder takes quadratic time over a bignum. */
const BIGNUM_BYTES = 2_048;

/** The head of an item, and a string's content. */
interface Item {
  readonly major: number;
  readonly argument: number;
  readonly content?: Buffer;
}

/** Walks CBOR ahead of the decoder, to refuse what that would change or take too long over, and to join chunked strings. */
export class ItemChecker {
  readonly #bytes: Buffer;
  /** The document up to `#copied`, where it had chunks. */
  readonly #parts: Uint8Array[] = [];
  /** For each shared value, whether it has ended. */
  readonly #shared: boolean[] = [];
  /** cbor-x can bundle the strings, and then writes them after the value. */
  #hasBundle = false;
  #position = 0;
  #copied = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The bytes to decode, in a view of their own, since the decoder leaves a property on it. */
  check(): Uint8Array {
    this.#item();
    while (this.#position < this.#bytes.length) {
      if (!this.#hasBundle) throw this.#malformed('more data after the value');
      this.#item();
    }
    const rest = this.#bytes.subarray(this.#copied);
    return this.#parts.length === 0 ? rest : Buffer.concat([...this.#parts, rest]);
  }

  #item(): Item {
    const start = this.#position;
    const head = this.#head();
    const { major, argument } = head;
    if (major === Major.bytes || major === Major.text) {
      return { major, argument, content: argument === INDEFINITE ? this.#chunks(major, start) : this.#content(head) };
    }
    if (major === Major.list) for (let index = 0; this.#hasMore(index, argument); index++) this.#item();
    else if (major === Major.map) this.#map(argument);
    else if (argument === INDEFINITE) throw this.#malformed('a malformed item', start);
    else if (major === Major.tag) this.#tagged(argument, start);
    return head;
  }

  #map(size: number): void {
    const keys = new Set<string>();
    for (let index = 0; this.#hasMore(index, size); index++) {
      const start = this.#position;
      const { major, argument, content } = this.#item();
      const isSmallInteger = major <= Major.negative && Number.isSafeInteger(argument);
      const spelling = isSmallInteger
        ? argument
        : (content ?? this.#bytes.subarray(start, this.#position)).toString('latin1');
      if (keys.add(`${major} ${spelling}`).size === index) throw this.#malformed('duplicate key', start);
      this.#item();
    }
  }

  #tagged(tag: number, start: number): void {
    if (tag === Tag.bigfloat || AFFIX_TAGS.some(([first, last]) => tag >= first && tag <= last)) {
      throw this.#malformed(`the unsupported tag ${tag}`, start);
    }
    this.#hasBundle ||= tag === Tag.bundle;
    const id = tag === Tag.shared ? this.#shared.push(false) - 1 : undefined;
    const firstByte = this.#bytes[this.#position] as number;
    const { major, argument, content } = this.#item();
    const expect = (isRight: boolean, problem: string): void => {
      if (!isRight) throw this.#malformed(problem, start);
    };
    if (id !== undefined) this.#shared[id] = true;
    else if (tag === Tag.reference) {
      expect(major === Major.unsigned && this.#shared[argument] === true, 'a reference to no finished value');
    } else if (tag === Tag.dateText) {
      // Without an offset, the decoder would read it in the machine's time zone.
      const text = major === Major.text ? String(content) : '';
      expect(parseDateTime(text) !== undefined && /(z|[+-]\d\d:?\d\d)$/i.test(text), 'a date that is not RFC 3339');
    } else if (tag === Tag.dateSeconds) {
      expect(major <= Major.negative || firstByte >= FLOAT_16, 'a date that is no number of seconds');
    } else if (tag === Tag.bignum || tag === Tag.negativeBignum) {
      const fits = major === Major.bytes && (content as Buffer).length <= BIGNUM_BYTES;
      expect(fits, `a bignum that is not at most ${BIGNUM_BYTES} bytes`);
    }
  }

  #chunks(major: number, start: number): Buffer {
    const chunks: Buffer[] = [];
    while (this.#hasMore(0, INDEFINITE)) {
      const head = this.#head();
      if (head.major !== major || head.argument === INDEFINITE) throw this.#malformed('a malformed chunk', start);
      chunks.push(this.#content(head));
    }
    const content = Buffer.concat(chunks);
    const head = Buffer.of((major << 5) | 26, 0, 0, 0, 0);
    head.writeUInt32BE(content.length, 1);
    this.#parts.push(this.#bytes.subarray(this.#copied, start), head, content);
    this.#copied = this.#position;
    return content;
  }

  #content({ major, argument }: Item): Buffer {
    const start = this.#advance(argument);
    const content = this.#bytes.subarray(start, this.#position);
    if (major === Major.text && !isUtf8(content)) throw this.#malformed('text that is not UTF-8', start);
    return content;
  }

  #head(): Item {
    const start = this.#advance(1);
    const first = this.#bytes[start] as number;
    const major = first >> 5;
    const info = first & 31;
    if (info < 24 || info === 31) return { major, argument: info === 31 ? INDEFINITE : info };
    if (info > 27) throw this.#malformed('a malformed item', start);
    let argument = 0;
    for (let index = this.#advance(2 ** (info - 24)); index < this.#position; index++) {
      argument = argument * 256 + (this.#bytes[index] as number);
    }
    return { major, argument };
  }

  #hasMore(index: number, size: number): boolean {
    if (size !== INDEFINITE) return index < size;
    if (this.#bytes[this.#position] !== BREAK) return true;
    this.#position++;
    return false;
  }

  /** Gives the position before the step. */
  #advance(length: number): number {
    if (length > this.#bytes.length - this.#position) throw new Malformed('it ends too early');
    this.#position += length;
    return this.#position - length;
  }

  #malformed(problem: string, position: number = this.#position): Malformed {
    return new Malformed(`${problem} at byte ${position}`);
  }
}

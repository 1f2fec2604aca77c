import { nextTurn } from '@keelson/contracts/runtime';
import { flushAtExit } from './standard-output.js';

/** A pipe keeps a write of this many bytes whole, so the lines of processes that share one never mix. */
const PIPE_BUF = 4_096;

/** Writes the lines of one tick together, in the order that they came. */
export class LineBuffer {
  readonly #write: (text: string) => unknown;
  #text = '';
  #bytes = 0;
  #isDue = false;

  constructor(write: (text: string) => unknown) {
    this.#write = write;
  }

  add(line: string): void {
    const bytes = Buffer.byteLength(line);
    if (this.#bytes + bytes > PIPE_BUF) this.flush();
    this.#text += line;
    this.#bytes += bytes;
    if (!this.#isDue) void this.#flushSoon();
  }

  flush(): void {
    const text = this.#text;
    [this.#text, this.#bytes] = ['', 0];
    if (text !== '') this.#write(text);
  }

  async #flushSoon(): Promise<void> {
    const flush = (): void => {
      this.#isDue = false;
      this.flush();
    };
    this.#isDue = true;
    const cancel = flushAtExit(flush);
    await nextTurn();
    cancel();
    flush();
  }
}

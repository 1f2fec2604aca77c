import { nextTurn } from '@keelson/contracts/runtime';

/** A pipe keeps a write of this many bytes whole, so the lines of processes that share one never mix. */
const PIPE_BUF = 4_096;

/** The buffers that hold lines. One listener serves them all, at an exit or an uncaught error. */
const unwritten = new Set<LineBuffer>();
let isListening = false;
let isExiting = false;

/** Writes the lines of one tick together, in the order that they came. */
export class LineBuffer {
  readonly #write: (text: string) => unknown;
  #text = '';
  #bytes = 0;

  constructor(write: (text: string) => unknown) {
    this.#write = write;
  }

  add(line: string): void {
    const bytes = Buffer.byteLength(line);
    if (this.#bytes + bytes > PIPE_BUF) this.flush();
    this.#text += line;
    this.#bytes += bytes;
    if (isExiting) this.flush();
    else if (!unwritten.has(this)) void this.#flushSoon();
  }

  flush(): void {
    const text = this.#text;
    [this.#text, this.#bytes] = ['', 0];
    if (text !== '') this.#write(text);
  }

  async #flushSoon(): Promise<void> {
    if (!isListening) process.on('exit', flushAll);
    isListening = true;
    unwritten.add(this);
    await nextTurn();
    unwritten.delete(this);
    this.flush();
  }
}

function flushAll(): void {
  isExiting = true;
  for (const buffer of unwritten) buffer.flush();
}

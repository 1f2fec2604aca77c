import { createReadStream, createWriteStream, openAsBlob } from 'node:fs';
import { appendFile, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { requestAborted } from '../server/exchange.js';

/** The most of a body that waits in memory. */
const BUFFERED_BYTES = 256 * 1024;

/** One request's temporary files: its multipart body, kept so that it can be read again, and the uploads in it. */
export class Spool {
  #directory: Promise<string> | undefined;
  #chunks: Buffer[] = [];
  #buffered = 0;
  #bodyPath: string | undefined;
  #uploads = 0;
  #isRemoved = false;

  write(chunk: Buffer): undefined | Promise<void> {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    return this.#buffered > BUFFERED_BYTES ? this.#flush() : undefined;
  }

  async bytes(): Promise<Buffer> {
    return Buffer.concat(
      this.#bodyPath === undefined ? this.#chunks : [await readFile(this.#bodyPath), ...this.#chunks],
    );
  }

  async *chunks(): AsyncGenerator<Buffer> {
    if (this.#bodyPath !== undefined) yield* createReadStream(this.#bodyPath);
    yield* this.#chunks;
  }

  /** The client's name for the file never reaches the disk. */
  async store(content: AsyncIterable<Buffer>): Promise<Blob> {
    this.#uploads += 1;
    const path = await this.#pathOf(`upload-${this.#uploads}`);
    await pipeline(content, createWriteStream(path, { mode: 0o600 }));
    return openAsBlob(path);
  }

  async remove(): Promise<void> {
    this.#isRemoved = true;
    if (this.#directory !== undefined) await rm(await this.#directory, { recursive: true, force: true, maxRetries: 3 });
  }

  async #flush(): Promise<void> {
    const bytes = Buffer.concat(this.#chunks);
    this.#chunks = [];
    this.#buffered = 0;
    this.#bodyPath = await this.#pathOf('body');
    await appendFile(this.#bodyPath, bytes, { mode: 0o600 });
  }

  async #pathOf(name: string): Promise<string> {
    if (this.#isRemoved) throw requestAborted();
    this.#directory ??= mkdtemp(join(tmpdir(), 'keelson-upload-'));
    return join(await this.#directory, name);
  }
}

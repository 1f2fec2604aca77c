import { Readable } from 'node:stream';
import { Dicer } from '@fastify/busboy';
import { malformed } from './malformed.js';

/** Values by lower-case name, with one character for each byte. */
export type RawHeaders = Readonly<Record<string, readonly string[] | undefined>>;

export interface PartHandlers {
  /** Called at each boundary, before any work is spent on the part. */
  count(): void;
  /** Called for one part at a time, and must read it to its end. */
  read(headers: RawHeaders, content: AsyncIterable<Buffer>): Promise<void>;
}

/** Busboy's own reader skips the parts that it does not understand and replaces bytes in text, so only its splitter is used. */
export function splitParts(chunks: AsyncIterable<Buffer>, boundary: string, handlers: PartHandlers): Promise<void> {
  return new Promise((resolve, reject) => {
    const splitter = new Dicer({ boundary });
    const source = Readable.from(chunks);
    let reading = Promise.resolve();
    let current: Readable | undefined;
    let hasFailed = false;
    let isWhole = false;
    const fail = (error: unknown): void => {
      hasFailed = true;
      reject(error);
      source.destroy();
      current?.destroy();
    };

    splitter.on('part', (part) => {
      // The splitter reports the same error itself.
      part.on('error', () => undefined);
      if (hasFailed) return;
      try {
        handlers.count();
      } catch (error) {
        return fail(error);
      }
      let headers: RawHeaders | undefined;
      part.on('header', (found) => {
        headers = found as RawHeaders;
      });
      const read = async (): Promise<void> => {
        if (hasFailed) return;
        current = part;
        // The headers are complete once there is content or an end.
        const content = part[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
        const first = await content.next();
        if (headers === undefined) throw malformed('a part has no empty line after its headers');
        await handlers.read(headers, first.done ? content : startingWith(first.value, content));
      };
      reading = reading.then(read).catch(fail);
    });
    splitter.on('error', (cause) =>
      fail(malformed('it lacks the closing boundary, or its lines do not end in CRLF', cause)),
    );
    splitter.on('finish', () => {
      isWhole = true;
    });
    // Written by hand, because a pipe would stop at the closing boundary and leave the rest unchecked.
    const feed = async (): Promise<void> => {
      for await (const chunk of source) if (!isWhole) await write(splitter, chunk);
      if (!isWhole) await new Promise((finished) => splitter.once('finish', finished).end());
      await reading;
    };
    feed().then(resolve, fail);
  });
}

function write(splitter: Dicer, chunk: Buffer): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      splitter.off('finish', done);
      resolve();
    };
    splitter.on('finish', done).write(chunk, done);
  });
}

async function* startingWith(first: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}

import { writeSync } from 'node:fs';

/** How long an exit waits for a reader that takes nothing. */
const PATIENCE = 10_000;
const RETRY_PAUSE = 5;

// Node.js forgets at an exit what a full pipe has not taken. So the stream is given one text at a time, and the rest waits
// here, where it can still be written then.
let backlog: string[] = [];
let taken = 0;
/** Goes on after the write that has stalled. */
let resume: (() => void) | undefined;
let isFirstInStream = false;
let isListening = false;
let isExiting = false;
let hasGivenUp = false;
const beforeExit = new Set<() => void>();

/** Writes to standard output, in order, and loses nothing at an exit or an uncaught error. */
export function writeOut(text: string): void {
  listen();
  if (backlog.push(text) === 1) pump();
  // A wrapper of `write` may have dropped the callback.
  else if (process.stdout.writableLength === 0) resume?.();
  if (isExiting) drain();
}

/** Has `flush` called as the process exits, until the returned function is called. At an exit it is called at once. */
export function flushAtExit(flush: () => void): () => void {
  listen();
  if (isExiting) flush();
  else beforeExit.add(flush);
  return () => void beforeExit.delete(flush);
}

function listen(): void {
  if (isListening) return;
  isListening = true;
  process.on('exit', () => {
    isExiting = true;
    for (const flush of beforeExit) flush();
    drain();
  });
}

function pump(): void {
  const { stdout } = process;
  for (; taken < backlog.length; taken++) {
    const goOn = (): void => {
      if (resume !== goOn) return;
      resume = undefined;
      taken++;
      pump();
    };
    // A program that has ended the stream still gets what it logged before, at its exit.
    if (stdout.writableEnded) return;
    isFirstInStream = stdout.writableLength === 0;
    stdout.write(backlog[taken] as string, goOn);
    // A thread's output has no descriptor, and is its parent's to write.
    if (stdout.writableLength > 0 && typeof stdout.fd === 'number') {
      resume = goOn;
      break;
    }
  }
  if (taken > backlog.length / 2) [backlog, taken] = [backlog.slice(taken), 0];
}

function drain(): void {
  if (process.stdout.writableLength === 0) resume?.();
  const left: Buffer[] = backlog.slice(taken).map((text) => Buffer.from(text));
  // The pipe may have taken the start of a long line. Only the stream's handle knows how much is left.
  const unsent = (process.stdout as { _handle?: { writeQueueSize?: number } })._handle?.writeQueueSize;
  if (resume !== undefined && isFirstInStream && unsent) left[0] = (left[0] as Buffer).subarray(-unsent);
  [backlog, taken, resume] = [[], 0, undefined];
  for (const piece of left) writeNow(piece);
}

function writeNow(piece: Buffer): void {
  let bytes = piece;
  for (let waited = 0; bytes.length > 0 && !hasGivenUp; ) {
    try {
      bytes = bytes.subarray(writeSync(process.stdout.fd, bytes));
      waited = 0;
    } catch (error) {
      waited += RETRY_PAUSE;
      hasGivenUp = (error as NodeJS.ErrnoException).code !== 'EAGAIN' || waited > PATIENCE;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSE);
    }
  }
}

import type { Duration } from './duration.js';
import { type Key, type Token, token } from './key.js';
import type { TypeContract } from './type.js';

/** Where a named handler's jobs go, and how often they are tried. */
export interface QueueHandlerOptions {
  readonly connection?: string | undefined;
  readonly queue?: string | undefined;
  readonly tries?: number | undefined;
  readonly timeout?: Duration | undefined;
  /** The wait before each retry. The last entry repeats. */
  readonly backoff?: Duration | readonly Duration[] | undefined;
}

/** Where one push goes and when, in place of what its handler says. */
export interface EnqueueOptions {
  readonly connection?: string | undefined;
  readonly queue?: string | undefined;
  readonly delay?: Duration | undefined;
}

/** One attempt at a job. */
export interface QueueHandlerContext {
  readonly id: string;
  /** 1 on the first attempt. */
  readonly attempts: number;
  /** Aborted on a timeout, and when the lease is lost. */
  readonly signal: AbortSignal;
  /** Resolves from the job's own container scope. */
  make<T>(key: Key<T>): T;
  /** Fails the job for good, with no further attempt. */
  fail(error: unknown): void;
}

/** Runs the jobs of one name. */
export interface QueueHandler extends QueueHandlerOptions {
  /** The types that its payloads are encoded from, by which hidden fields are masked where one is shown. */
  types?(): readonly TypeContract[];
  handle(payload: unknown, context: QueueHandlerContext): unknown;
  /** Called once, after the last attempt. */
  failed?(payload: unknown, error: unknown, context: Pick<QueueHandlerContext, 'id' | 'make'>): unknown;
}

/** Runs work later, by name. Payloads are plain JSON, which the caller encodes and the handler decodes. */
export interface QueueContract {
  /** Gives jobs of this name a handler. A name that is taken is an error. */
  register(name: string, handler: QueueHandler): void;
  /** Pushes a job for a registered name and gives its id. Inside a transaction, the push happens only if that commits. */
  enqueue(name: string, payload: unknown, options?: EnqueueOptions): Promise<string>;
}

export const QueueContract: Token<QueueContract> = token('QueueContract');

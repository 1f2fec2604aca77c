import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import type { Callback, Step } from './program.js';

export const FAULT_KINDS = [
  'kill',
  'kill at commit',
  'freeze',
  'cut',
  'lost reply',
  'outage',
  'silence',
  'dead connections',
  'restart',
  'crash',
  'failover',
] as const;

/** A stall is not injected: a busy machine held up a process or a server. */
export type FaultKind = (typeof FAULT_KINDS)[number] | 'stall';

/** One push of a job's plan. Its label is in its payload, and no other push has it. */
export interface Pushed {
  readonly label: string;
  readonly tries: number;
  readonly uniqueKey?: string;
  readonly lock?: string;
  readonly callback?: Callback;
}

export interface Trouble {
  readonly code?: string;
  readonly message: string;
}

export interface Failure {
  readonly id: string;
  readonly label: string;
  readonly attempts: number;
  readonly at: number;
  readonly error: Trouble;
}

export interface BatchRecord {
  /** The request that started it. */
  readonly batch: string;
  readonly total: number;
  readonly pending: number;
  readonly isFinished: boolean;
  readonly cancelledAt?: number;
}

/** An event that announces an action is written before it, and one that tells its outcome after it. */
export interface Events {
  turn: { list: number; place: number };
  begin: { transaction: string; parent?: string };
  committing: { transaction: string };
  ended: { transaction: string; error?: Trouble };
  /** `transaction` is the innermost one, and `run` the attempt that asks. */
  request: {
    request: string;
    do: Step['do'];
    jobs: Pushed[];
    transaction?: string;
    run?: string;
    batch?: string;
    delay?: number;
    allowsFailures?: boolean;
    failure?: Failure;
  };
  answer: { request: string; isRefused?: boolean; error?: Trouble };
  start: { run: string; label: string; id: string; attempt: number; hangs?: boolean };
  abort: { run: string; error: Trouble };
  end: { run: string; error?: Trouble };
  /** A call of `failed()`. */
  hook: { label: string; error: Trouble };
  /** What the worker says that it has stored. */
  report: { id: string; attempt: number; outcome?: string };
  /** A producer's step that threw. */
  error: { since: number; error: Trouble };
  log: { message: string; error?: Trouble };
  /** Written once it is over. Without a victim, it is everyone's. */
  fault: { kind: FaultKind; since: number; victim?: string; server?: 'database' | 'broker'; aim?: string };
  /** How late a process's timers were in all since then, on a machine that is slow without standing still. */
  lag: { since: number; late: number };
  /** A process that ended by itself. */
  exit: { victim: string; output: string };
  /** What the servers hold in the end. `marks` has a row of each transaction that committed. */
  final: { marks: string[]; failures: Failure[]; batches: BatchRecord[]; leftovers: string[] };
}

export type Event<Type extends keyof Events = keyof Events> = {
  [Each in Type]: { type: Each; at: number; process: string } & Events[Each];
}[Type];

/** The message of an error that the program throws on purpose. */
export const PLANNED = 'planned';

/** When a seed began, by the monotonic clock that all processes share, and by the wall's. */
export interface Origin {
  readonly monotonic: number;
  readonly wall: number;
}

const monotonic = () => Number(process.hrtime.bigint() / 1_000n) / 1_000;

export const originNow = (): Origin => ({ monotonic: monotonic(), wall: Date.now() });

/** Appends to a file that all of a seed's processes share, at once, so that no SIGKILL takes an event back. */
export class Recorder {
  readonly origin: Origin;
  readonly #process: string;
  readonly #file: number;
  #names = 0;

  constructor(path: string, process: string, origin: Origin) {
    this.origin = origin;
    this.#process = process;
    this.#file = openSync(path, 'a');
  }

  now(): number {
    return Math.round((monotonic() - this.origin.monotonic) * 1_000) / 1_000;
  }

  /** A name that nothing else in the history has. */
  name(prefix: string): string {
    return `${prefix}@${this.#process}:${++this.#names}`;
  }

  record<Type extends keyof Events>(type: Type, fields: Events[Type]): void {
    writeSync(this.#file, `${JSON.stringify({ at: this.now(), process: this.#process, type, ...fields })}\n`);
  }

  close(): void {
    closeSync(this.#file);
  }
}

export function readHistory(path: string): Event[] {
  const events: Event[] = readFileSync(path, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return events.sort((a, b) => a.at - b.at);
}

export function troubleOf(error): Trouble {
  // Node's timers wrap the reason of the signal that aborts them.
  const { code, message } = (error?.name === 'AbortError' ? error.cause : error) ?? {};
  return { code, message: String(message ?? error).slice(0, 300) };
}

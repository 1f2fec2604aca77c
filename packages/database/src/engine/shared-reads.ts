import { isKeelsonError } from '@keelson/contracts';
import { nextTurn, startTimer } from '@keelson/contracts/runtime';

/** A longer list is a statement of its own, so that no caller waits long for the rows of others. */
const MOST_KEYS = 500;
/** The milliseconds for which a group waits for the answer to the one before it. */
const LONGEST_WAIT = 2;
/** These say nothing about a statement, so its parts would fare no better. */
const OUTAGES = [
  'E_DATABASE_UNREACHABLE',
  'E_DATABASE_TIMEOUT',
  'E_DATABASE_CLOSED',
  'E_DATABASE_CONNECTION_LOST',
] as const;

/** Rows as they are stored. Several callers may hold the same ones. */
export type StoredRows = readonly (readonly unknown[])[];

/** SQL that only reads, and its values. */
export interface Read {
  readonly sql: string;
  readonly bindings: readonly unknown[];
}

/** Reads that differ only in the keys that they ask for. */
export interface ReadShape {
  /** Equal for shapes whose `write` gives the same for the same keys. */
  readonly identity: unknown;
  /** Where a row has its key. Undefined for a read without keys, which only its like can share. */
  readonly keyAt: number | undefined;
  /** The key is unique, and the database may match other spellings of it. So a miss proves nothing. */
  readonly isText?: boolean;
  write(keys: readonly unknown[]): Read;
}

interface Caller {
  readonly keys: readonly unknown[];
  readonly resolve: (rows: StoredRows) => void;
  readonly reject: (error: unknown) => void;
}

interface Group {
  readonly shape: ReadShape;
  readonly callers: Caller[];
  readonly rowsByKey: Map<unknown, (readonly unknown[])[] | undefined>;
}

const NO_ROWS: StoredRows = [];

/**
 * Sends the reads of one tick that have one shape as one statement. A group is closed before it is sent, so each of its
 * callers sees every commit that came before its call.
 */
export class SharedReads {
  readonly #send: (read: Read) => Promise<StoredRows>;
  readonly #hold: (work: Promise<unknown>) => void;
  /** By the identity of their shapes: the group that can be joined, and the last that was sent and is unanswered. */
  readonly #open = new Map<unknown, Group>();
  readonly #sent = new Map<unknown, Promise<unknown>>();
  #turn: Promise<void> | undefined;

  /** `hold` is given the work of each group, which never rejects. */
  constructor(send: (read: Read) => Promise<StoredRows>, hold: (work: Promise<unknown>) => void) {
    this.#send = send;
    this.#hold = hold;
  }

  /** The rows of `shape.write(keys)`. Those of each key keep their order. The keys are distinct, and as they are stored. */
  read(shape: ReadShape, keys: readonly unknown[]): Promise<StoredRows> {
    let group = this.#open.get(shape.identity);
    if (group === undefined || group.rowsByKey.size + keys.length > MOST_KEYS) {
      group = { shape, callers: [], rowsByKey: new Map() };
      this.#open.set(shape.identity, group);
      this.#hold(this.#gather(group));
    }
    const { callers, rowsByKey } = group;
    for (const key of keys) rowsByKey.set(key, undefined);
    return new Promise((resolve, reject) => void callers.push({ keys, resolve, reject }));
  }

  async #gather(group: Group): Promise<void> {
    const { identity } = group.shape;
    this.#turn ??= nextTurn().then(() => (this.#turn = undefined));
    await this.#turn;
    // Under load, requests trickle in a few to a tick. The statement before is the natural time to collect them in.
    const earlier = this.#open.get(identity) === group ? this.#sent.get(identity) : undefined;
    if (earlier !== undefined) await settledWithin(earlier, LONGEST_WAIT);
    if (this.#open.get(identity) === group) this.#open.delete(identity);
    const serving = this.#serve(group);
    this.#sent.set(identity, serving);
    await serving;
    if (this.#sent.get(identity) === serving) this.#sent.delete(identity);
  }

  async #serve(group: Group): Promise<unknown> {
    const { shape, callers, rowsByKey } = group;
    let left = callers;
    if (callers.length > 1) {
      try {
        left = handOut(group, await this.#send(shape.write([...rowsByKey.keys()])));
      } catch (error) {
        if (OUTAGES.some((code) => isKeelsonError(error, code))) return callers.map(({ reject }) => reject(error));
      }
    }
    return left.length > 0 && Promise.all(left.map((caller) => this.#serveAlone(shape, caller)));
  }

  async #serveAlone(shape: ReadShape, { keys, resolve, reject }: Caller): Promise<void> {
    try {
      resolve(await this.#send(shape.write(keys)));
    } catch (error) {
      reject(error);
    }
  }
}

function settledWithin(work: Promise<unknown>, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const cancel = startTimer(milliseconds, resolve);
    void work.then(() => resolve(cancel()));
  });
}

/** Answers the callers whose rows are beyond doubt, and gives the others. */
function handOut({ shape: { keyAt, isText }, callers, rowsByKey }: Group, rows: StoredRows): Caller[] {
  if (keyAt === undefined) {
    for (const { resolve } of callers) resolve(rows);
    return [];
  }
  for (const row of rows) {
    const key = row[keyAt];
    const own = rowsByKey.get(key);
    if (own !== undefined) own.push(row);
    else if (rowsByKey.has(key)) rowsByKey.set(key, [row]);
    // The database has matched another spelling, and only it knows of which key.
    else return callers;
  }
  return callers.filter(({ keys, resolve }) => {
    const own = keys.length === 1 ? (rowsByKey.get(keys[0]) ?? NO_ROWS) : rowsOf(keys, rowsByKey);
    if (isText && own.length === 0) return true;
    resolve(own);
    return false;
  });
}

function rowsOf(keys: readonly unknown[], rowsByKey: Group['rowsByKey']): StoredRows {
  const rows: (readonly unknown[])[] = [];
  for (const key of keys) for (const row of rowsByKey.get(key) ?? NO_ROWS) rows.push(row);
  return rows;
}

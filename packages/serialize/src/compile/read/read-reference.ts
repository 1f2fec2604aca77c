import { KeelsonError } from '@keelson/contracts';
import type { NodeOf } from '../../types/definition.js';
import { FAILED, type Read, raise, takeFailure } from './failure.js';
import type { Reader } from './reader.js';

/** The records of one `restore`: those that a walk asked for, and those that have been loaded since. */
interface Restoration {
  readonly records: Map<object, Map<string, unknown>>;
  readonly wanted: (() => Promise<void>)[];
}

const WANTED = Symbol('wanted');

let current: Restoration | undefined;

/**
 * Decodes, and loads the references that the walk meets. Decoding is synchronous, so a walk that meets one fails
 * without issues and is repeated after the loads. No constructor or rule ever sees a stand-in.
 */
export function restore(reader: Reader, read: Read, stored: unknown, restoration?: Restoration): unknown {
  const state = restoration ?? { records: new Map(), wanted: [] };
  const outer = current;
  let result: unknown;
  current = state;
  try {
    result = read(stored, 0);
  } finally {
    current = outer;
  }
  if (result !== FAILED || state.wanted.length === 0) return reader.unwrap(result);
  const failure = takeFailure();
  if (failure.issues.length > 0) return reader.unwrap(raise(failure));
  return Promise.all(state.wanted.splice(0).map((load) => load())).then(() => restore(reader, read, stored, state));
}

export function referenceReader(reader: Reader, { key, target }: NodeOf<'reference'>): Read {
  const readKey = reader.for(key);
  const { name } = target;
  if (!reader.decodes) {
    const wrong = reader.complaint('type', { expected: `a saved record of ${name}` });
    return (record, depth) => {
      if (!target.is(record)) return reader.refuse(wrong);
      if (readKey(target.keyOf(record), depth) !== FAILED) return record;
      takeFailure();
      return reader.refuse(wrong);
    };
  }
  return (input, depth) => {
    if (current === undefined) {
      throw new KeelsonError(
        'E_UNRESTORED_REFERENCE',
        `A reference to ${name} has to be loaded, which decoding cannot do.`,
        {
          hint: 'use it in a job or a queued event; in a request, take the key instead.',
        },
      );
    }
    const value = readKey(input, depth);
    if (value === FAILED) return FAILED;
    const records = current.records.get(target) ?? new Map<string, unknown>();
    const id = JSON.stringify(input);
    if (!records.has(id)) {
      current.records.set(target, records.set(id, WANTED));
      current.wanted.push(async () => {
        records.set(id, await target.load(value));
      });
    }
    const record = records.get(id);
    return record === WANTED
      ? raise(reader.failure())
      : (record ?? reader.refuse(reader.complaint('reference', { name })));
  };
}

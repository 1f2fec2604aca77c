import { plainInteger } from '../../scalars/large-integer.js';
import type { Definition, NodeOf } from '../../types/definition.js';
import { wireKeys } from '../../types/wire-keys.js';
import type { PlainObject } from '../../values/plain-object.js';
import { findDiscriminator } from '../discriminator.js';
import { FAILED, type Failure, type Read, raise, takeFailure } from './failure.js';
import { inOrderOfShape } from './read-form.js';
import type { Reader } from './reader.js';
import { counting, type Losses, noLosses, noteLosses } from './respelling.js';

const WRONG_KIND = new Set(['type', 'literal', 'enum']);

export function unionReader(reader: Reader, { members }: NodeOf<'union'>): Read {
  const inTurn = remembering(
    reader,
    reader.mode === 'form'
      ? inOrderOfShape(reader, members, (ordered) => inOrder(reader, ordered))
      : inOrder(reader, members),
  );
  const { environment } = reader;
  const discriminator = findDiscriminator(members, environment, (node, name) =>
    reader.decodes ? (wireKeys(node, environment.naming)[name] as string) : name,
  );
  if (discriminator === undefined) return inTurn;
  const { key } = discriminator;
  const tags = [...discriminator.members.keys()];
  if (reader.readsText && tags.some((tag) => typeof tag !== 'string')) return inTurn;
  const readers = new Map([...discriminator.members].map(([tag, member]) => [tag, reader.for(member)]));
  const unknownTag = reader.complaint('enum', { expected: tags.join(', ') });
  const notAnObject = reader.complaint('type', { expected: 'an object' });
  return (input, depth) => {
    if (typeof input !== 'object' || input === null || Array.isArray(input)) return reader.refuse(notAnObject);
    const read = readers.get((input as PlainObject)[key]);
    return read === undefined ? reader.refuse(unknownTag, key) : read(input, depth);
  };
}

/** A bigint is written as text, so a number goes to it only where no other member reads that. */
function inOrder(reader: Reader, members: readonly Definition[]): Read {
  const asDeclared = firstThatFits(reader, members);
  const isBigint = ({ node }: Definition): number => Number(node.kind === 'bigint');
  if (!reader.environment.hasIntegers || !members.some(isBigint)) return asDeclared;
  const bigintLast = firstThatFits(
    reader,
    members.toSorted((a, b) => isBigint(a) - isBigint(b)),
  );
  return (input, depth) => (typeof plainInteger(input) === 'number' ? bigintLast : asDeclared)(input, depth);
}

function firstThatFits(reader: Reader, definitions: readonly Definition[]): Read {
  const plain = definitions.map((member) => reader.for(member));
  const members = reader.mode === 'form' ? plain.map((read, i) => unlessOutdone(read, plain.slice(i + 1))) : plain;
  const noneFits = reader.complaint('union');
  return (input, depth) => {
    const nearMisses: Failure[] = [];
    for (const read of members) {
      const result = read(input, depth);
      if (result !== FAILED) return result;
      const failure = takeFailure();
      const [first] = failure.issues;
      if (first === undefined || failure.trail !== undefined) return raise(failure);
      if (first.path.length > 0 || !WRONG_KIND.has(first.code)) nearMisses.push(failure);
    }
    // Where only one member is of the right kind, its issues say more than "no member fits".
    return nearMisses.length === 1 ? raise(nearMisses[0] as Failure) : reader.refuse(noneFits);
  };
}

/** A member that fits only by respelling a number gives way to a later one that keeps more as it was written. */
function unlessOutdone(read: Read, later: readonly Read[]): Read {
  const total = ({ respelled, passedOver }: Losses): number => respelled + passedOver;
  return (input, depth) => {
    let least = noLosses();
    let best = counting(least, () => read(input, depth));
    if (best === FAILED) return best;
    for (const other of later) {
      if (least.respelled === 0) break;
      const losses = noLosses();
      const result = counting(losses, () => other(input, depth));
      if (result === FAILED) takeFailure();
      else if (total(losses) < total(least)) [best, least] = [result, losses];
    }
    noteLosses(least);
    return best;
  };
}

interface Outcome {
  readonly result: unknown;
  readonly failure: Failure | undefined;
  readonly losses: Losses | undefined;
}

/** In a recursive union each member would read the same subtree again, which doubles the work at every level. */
function remembering(reader: Reader, read: Read): Read {
  let nesting = 0;
  let known: Map<unknown, Outcome> | undefined;
  return (input, depth) => {
    if (typeof input !== 'object') return read(input, depth);
    let outcome = known?.get(input);
    if (outcome === undefined) {
      nesting++;
      try {
        if (nesting === 1) return read(input, depth);
        const losses = reader.mode === 'form' ? noLosses() : undefined;
        const result = losses === undefined ? read(input, depth) : counting(losses, () => read(input, depth));
        outcome = { result, failure: result === FAILED ? takeFailure() : undefined, losses };
        known = (known ?? new Map()).set(input, outcome);
      } finally {
        if (--nesting === 0) known = undefined;
      }
    }
    if (outcome.losses !== undefined) noteLosses(outcome.losses);
    return outcome.failure === undefined ? outcome.result : raise(reader.failure().absorb(outcome.failure, undefined));
  };
}

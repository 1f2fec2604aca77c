import { plainInteger } from '../../scalars/large-integer.js';
import { isPlainObject, type PlainObject, setOwn } from '../../values/plain-object.js';
import { isJsonPrimitive } from '../tagged-members.js';
import { FAILED, type Failure, type Read, raise } from './failure.js';
import type { Reader } from './reader.js';

/** Reads whatever JSON holds, and what the engine's codec calls native, into a copy. */
export function jsonReader(reader: Reader): Read {
  const { codec } = reader.environment;
  return treeCopier(reader, (leaf) => isJsonPrimitive(leaf) || codec?.isNative(leaf) === true);
}

/** Copies arrays and plain objects to any allowed depth. Everything else is a leaf, and is shared. */
export function treeCopier(reader: Reader, accepts: (leaf: unknown) => boolean): Read {
  const complaint = reader.complaint('type', { expected: 'a value that JSON can hold' });
  const { hasIntegers } = reader.environment;
  const copy: Read = (given, depth) => {
    const value = hasIntegers ? plainInteger(given) : given;
    const isList = Array.isArray(value);
    if (!isList && !isPlainObject(value)) return accepts(value) ? value : reader.refuse(complaint);
    if (depth >= reader.environment.maxDepth) return reader.tooDeep(value);
    const result = (isList ? [] : {}) as PlainObject;
    let failure: Failure | undefined;
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const item = (value as PlainObject)[key];
      if (item === undefined && !isList) continue;
      const copied = copy(item, depth + 1);
      if (copied !== FAILED) setOwn(result, key as string, copied);
      else failure = reader.nest(failure, key);
      if (failure?.isFinal) break;
    }
    return failure === undefined ? result : raise(failure, value);
  };
  return copy;
}

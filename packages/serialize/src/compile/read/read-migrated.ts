import type { Definition, ObjectNode } from '../../types/definition.js';
import { REVISION_KEY } from '../../types/wire-keys.js';
import { holdsFields, isPlainObject, type PlainObject } from '../../values/plain-object.js';
import { decodingSteps } from '../hooks.js';
import { FAILED, type Read } from './failure.js';
import { treeCopier } from './read-json.js';
import type { Reader } from './reader.js';

/** Puts an object's revisions, migrations and hooks ahead of its reader. One that has none gets its reader back. */
export function withMigrations(reader: Reader, node: ObjectNode, read: Read): Read {
  const { revisions } = node.options;
  const always = decodingSteps(node, reader.environment);
  if (revisions === undefined && always.length === 0) return read;
  const copy = treeCopier(reader, () => true);
  const name = (node.instances?.Class as { '~def'?: Definition } | undefined)?.['~def']?.serialName ?? 'this object';

  return (input, depth) => {
    if (typeof input !== 'object' || input === null || !holdsFields(input)) return read(input, depth);
    let steps = always;
    if (revisions !== undefined) {
      const given = (input as PlainObject)[REVISION_KEY] ?? 0;
      const found = (reader.readsText && /^\d+$/.test(String(given)) ? Number(given) : given) as number;
      if (!Number.isSafeInteger(found) || found < 0) {
        return reader.refuse(reader.complaint('type', { expected: 'a revision number' }), REVISION_KEY);
      }
      if (found > revisions.length) {
        return reader.refuse(reader.complaint('revision', { name, found, limit: revisions.length }), REVISION_KEY);
      }
      steps = [...revisions.slice(found), ...always];
    }
    if (steps.length === 0) return read(input, depth);
    let map = copy(isPlainObject(input) ? input : { ...input }, depth);
    if (map === FAILED) return FAILED;
    try {
      for (const step of steps) {
        const replacement = step(map as PlainObject);
        if (isPlainObject(replacement)) map = replacement;
      }
    } catch (error) {
      return reader.refuseThrown(error);
    }
    return read(map, depth);
  };
}

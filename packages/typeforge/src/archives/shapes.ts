import { KeelsonError } from '@keelson/contracts';
import { kindOf } from '../casts/failed-cast.js';
import { ListNode, MapNode, type Node, standIn, type Value } from '../document/nodes.js';
import { placeOf } from '../document/pointer.js';

/** The map under a key, or null for a null or absent one. */
export function mapAt(value: Value | undefined, parent: Node, key: string | number): MapNode | null {
  const found = standIn(value) ?? null;
  if (found === null || found instanceof MapNode) return found;
  throw wrongShape('a map', found, parent, key);
}

export function listAt(value: Value | undefined, parent: Node, key: string | number): ListNode | null {
  const found = standIn(value) ?? null;
  if (found === null || found instanceof ListNode) return found;
  throw wrongShape('a list', found, parent, key);
}

function wrongShape(expected: string, found: Value, parent: Node, key: string | number): KeelsonError {
  const kind = kindOf(found instanceof ListNode ? [] : found);
  const place = placeOf([...parent.path(), key]);
  return new KeelsonError(
    'E_ARCHIVE_SHAPE',
    `Cannot decode "${key}", at ${place}: expected ${expected}, and found ${kind}.`,
  );
}

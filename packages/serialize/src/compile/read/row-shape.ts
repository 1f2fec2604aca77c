import { type Definition, isIndirect } from '../../types/definition.js';
import { REVISION_KEY, wireKeys } from '../../types/wire-keys.js';
import { isPlainObject, type PlainObject } from '../../values/plain-object.js';
import { type Environment, following } from '../environment.js';

export const INDEX = /^(?:0|[1-9]\d*)$/;

/** What the keys under a list's name are. A row would drop the keys that it does not know, so `unclear` is refused. */
export type RowsReading = 'rows' | 'one row' | 'unclear';

interface RowShape {
  /** The keys that any member declares, or undefined if none is an object. */
  fields: Set<string> | undefined;
  /** Whether a member reads every key, whatever its name. */
  takesAnyKey: boolean;
  /** Whether such a member can hold an object under a key. */
  nests: boolean;
  /** Whether a member is a single value. */
  takesValue: boolean;
}

/** Tells, for a list of this item, what a form meant by an object. */
export function rowsReading(environment: Environment, item: Definition): (input: PlainObject) => RowsReading {
  const shape = following(environment.registry, () => shapeOf(environment, item));
  return (input) => {
    const { fields, takesAnyKey, nests, takesValue } = shape();
    const keys = Object.keys(input);
    if (keys.length === 0) return 'one row';
    if (keys.every((key) => INDEX.test(key))) {
      const isRecord = fields === undefined && takesAnyKey && !nests && !takesValue;
      return isRecord && keys.every((key) => typeof input[key] === 'string') ? 'one row' : 'rows';
    }
    const allAreObjects = keys.every((key) => isPlainObject(input[key]));
    if (fields === undefined) return takesAnyKey && !nests && allAreObjects ? 'rows' : 'one row';
    const unknown = keys.filter((key) => !fields.has(key));
    const isRow = (key: string): boolean =>
      INDEX.test(key) ||
      [input[key]].flat().some((value) => isPlainObject(value) && Object.keys(value).some((name) => fields.has(name)));
    const hasField = unknown.length < keys.length;
    if (!unknown.some(isRow) && (hasField || nests || (takesAnyKey && !allAreObjects))) return 'one row';
    return allAreObjects && !hasField ? 'rows' : 'unclear';
  };
}

/** Looks through unions, names and converters. */
function shapeOf({ registry, naming }: Environment, item: Definition): RowShape {
  const shape: RowShape = { fields: undefined, takesAnyKey: false, nests: false, takesValue: false };
  const pending = new Set([item]);
  for (const definition of pending) {
    const { node, conversion } = registry.withConverter(definition);
    if (conversion?.wire !== undefined) pending.add(conversion.wire);
    else if (conversion !== undefined) shape.takesAnyKey = shape.nests = true;
    else if (isIndirect(node)) pending.add(registry.resolve(node));
    else if (node.kind === 'union') for (const member of node.members) pending.add(member);
    else if (node.kind === 'object') {
      shape.fields = new Set([...(shape.fields ?? []), ...Object.values(wireKeys(node, naming))]);
      if (node.options.revisions !== undefined) shape.fields.add(REVISION_KEY);
    } else if (isSingleValue(definition)) shape.takesValue = true;
    else {
      shape.takesAnyKey = true;
      shape.nests ||= node.kind !== 'record' || !isSingleValue(registry.withConverter(node.item));
    }
  }
  return shape;
}

function isSingleValue({ node, conversion }: Definition): boolean {
  return conversion === undefined && ('scalar' in node || node.kind === 'enum' || node.kind === 'literal');
}

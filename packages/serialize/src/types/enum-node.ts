import { type EnumNode, invalidType } from './definition.js';

/** Options of `t.enum()`. */
export interface EnumOptions<Name extends PropertyKey, Value> {
  /** What to write for a member, by its name. */
  readonly rename?: { readonly [Member in Name]?: string };
  /** The member that unknown text reads as. */
  readonly fallback?: Value;
}

export type EnumSource = readonly string[] | Readonly<Record<string, string | number>>;

export function enumNode(
  source: EnumSource,
  { rename = {}, fallback }: EnumOptions<string, string | number>,
): EnumNode {
  const entries = namesAndValues(source);
  const renamed = new Map(Object.entries(rename));
  // A numeric member is written by name, so that reordering the enum leaves stored data meaning the same.
  const members = entries.map(([name, value]) => ({
    value,
    wire: renamed.get(name) ?? (typeof value === 'string' ? value : name),
  }));
  if (members.length === 0) throw invalidType('An enum needs at least one member.');
  const stranger = [...renamed.keys()].find((name) => !entries.some(([known]) => known === name));
  if (stranger !== undefined) throw invalidType(`The enum has no member "${stranger}" to rename.`);
  if (fallback !== undefined && !members.some(({ value }) => value === fallback)) {
    throw invalidType(`The fallback "${fallback}" is no member of the enum.`);
  }
  const values = new Map(members.map(({ wire, value }) => [wire, value]));
  const clash = members.find(({ wire, value }) => values.get(wire) !== value);
  if (clash !== undefined) throw invalidType(`Two members of the enum are written as "${clash.wire}".`);
  return { kind: 'enum', members: [...values].map(([wire, value]) => ({ value, wire })), fallback };
}

function namesAndValues(source: EnumSource): [string, string | number][] {
  if (Array.isArray(source)) return source.map((name) => [name, name]);
  const members = source as Record<string, string | number>;
  // TypeScript also lists each numeric member backwards, from its value to its name.
  return Object.entries(members).filter(
    ([name, value]) => !(typeof members[value] === 'number' && String(members[value]) === name),
  );
}

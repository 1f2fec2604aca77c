import type { Definition, ObjectNode } from '../types/definition.js';
import type { Environment } from './environment.js';
import { decodingSteps } from './hooks.js';

/** A literal field that every member of a union has, under one key, each with a value of its own. */
export interface Discriminator {
  readonly key: string;
  readonly members: ReadonlyMap<unknown, Definition>;
}

export function findDiscriminator(
  members: readonly Definition[],
  environment: Environment,
  keyOf: (node: ObjectNode, name: string) => string,
): Discriminator | undefined {
  const nodes = members.flatMap(({ node, conversion, nullable }) =>
    node.kind === 'object' && !conversion && !nullable && decodingSteps(node, environment).length === 0 ? [node] : [],
  );
  const [first] = nodes;
  if (first === undefined || nodes.length < members.length || nodes.some(({ options }) => options.revisions))
    return undefined;
  for (const name of Object.keys(first.fields)) {
    const key = keyOf(first, name);
    const byValue = new Map<unknown, Definition>();
    for (const [index, node] of nodes.entries()) {
      const field = Object.hasOwn(node.fields, name) ? node.fields[name] : undefined;
      if (field?.node.kind !== 'literal' || !isAlwaysGiven(field) || keyOf(node, name) !== key) break;
      byValue.set(field.node.value, members[index] as Definition);
    }
    if (byValue.size === members.length) return { key, members: byValue };
  }
  return undefined;
}

function isAlwaysGiven(field: Definition): boolean {
  return !(field.optional || field.nullable || field.default || field.conversion || field.excluded || field.outputOnly);
}

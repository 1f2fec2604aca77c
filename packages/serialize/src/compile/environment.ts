import type { Audience } from '@keelson/contracts';
import type { Registry } from '../engine/registry.js';
import type { NativeCodec, SerializeEngine } from '../engine/serialize-engine.js';
import type { Definition, IndirectNode, Naming, Node } from '../types/definition.js';
import type { IssueMessages } from './messages.js';

/** What an engine lends to the functions that are compiled for it. */
export interface Environment {
  readonly engine: SerializeEngine;
  readonly registry: Registry;
  readonly naming: Naming | undefined;
  readonly codec: NativeCodec | undefined;
  readonly messages: IssueMessages;
  readonly maxDepth: number;
  readonly maxIssues: number;
  /** Whether the format has integers of any size, so that `t.bigint()` needs no string and the tree may hold a `LargeInteger`. */
  readonly hasIntegers: boolean;
}

/** Where the running converter stands, so that what it asks of its engine continues the same walk. */
export const ambient: { depth: number; audience: Audience } = { depth: 0, audience: 'client' };

export function within<Result>(depth: number, audience: Audience, convert: () => Result): Result {
  const { depth: outerDepth, audience: outerAudience } = ambient;
  ambient.depth = depth;
  ambient.audience = audience;
  try {
    return convert();
  } finally {
    ambient.depth = outerDepth;
    ambient.audience = outerAudience;
  }
}

/** Computes something from the registry on first use, and again after each registration. */
export function following<Result>(registry: Registry, compute: () => Result): () => Result {
  let version = -1;
  let result: Result;
  return () => {
    if (version !== registry.version) {
      result = compute();
      version = registry.version;
    }
    return result;
  };
}

/** A function that hands over to the one compiled for whatever the node stands for at the time. */
export function forwarder<Result>(
  registry: Registry,
  node: IndirectNode,
  compile: (definition: Definition) => (value: unknown, depth: number) => Result,
): (value: unknown, depth: number) => Result {
  const target = following(registry, () => compile(registry.resolve(node)));
  return (value, depth) => target()(value, depth);
}

/** Whether null is for the node itself to judge, even in a field that is not `nullable()`. */
export function judgesNull(node: Node): boolean {
  return ['json', 'literal', 'union', 'lazy', 'named', 'runtime'].includes(node.kind);
}

/** Whether a map with keys of this type is an object on the wire, and not a list of pairs. */
export function isObjectKey({ node, nullable, optional, conversion }: Definition): boolean {
  return ('scalar' in node || node.kind === 'enum') && !nullable && !optional && conversion === undefined;
}

import type { SimpleConverter } from '../engine/converter.js';
import type { SerializeEngine } from '../engine/serialize-engine.js';
import type { ClassOf } from '../types/inference.js';

/** What a field's hook is told. */
export interface FieldHookContext {
  /** The field's property name. */
  readonly name: string;
  /** The field's key in the map. */
  readonly key: string;
  readonly engine: SerializeEngine;
}

/** Any object can be an annotation. These members, where it has them, give it a part in validation and coding. */
export interface Annotation {
  /** On a field: what is wrong with its value, or undefined. */
  validateField?(value: unknown): string | undefined;
  /** On a class: what is wrong with an instance, or undefined. */
  validateClass?(value: unknown): string | undefined;
  /** On a field: its converter, or the class of a registered one. */
  readonly converter?: SimpleConverter<unknown> | ClassOf<SimpleConverter<unknown>>;
  /** On a field: edits the map of the object that holds it, once that is written. */
  postFieldSerialization?(map: Record<string, unknown>, context: FieldHookContext): void;
  /** On a field: edits a copy of the map of the object that holds it, before that is read. */
  beforeFieldDeserialization?(map: Record<string, unknown>, context: FieldHookContext): void;
  /** On a class: edits its map, after the hooks of its fields. */
  postSerialization?(map: Record<string, unknown>, value: unknown, engine: SerializeEngine): void;
  /** On a class: edits a copy of its map, before the hooks of its fields. */
  beforeDeserialization?(map: Record<string, unknown>, engine: SerializeEngine): void;
}

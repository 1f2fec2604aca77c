import type { Annotation } from '../structure/annotation.js';
import type { MapMigration, ObjectNode } from '../types/definition.js';
import { wireKeys } from '../types/wire-keys.js';
import type { PlainObject } from '../values/plain-object.js';
import type { Environment } from './environment.js';

type FieldHook = 'postFieldSerialization' | 'beforeFieldDeserialization';

/** What edits the raw map before it is read, in order. Revisions run ahead of these. */
export function decodingSteps(node: ObjectNode, environment: Environment): MapMigration[] {
  const classHooks = classAnnotations(node, 'beforeDeserialization').map((annotation) => (map: PlainObject) => {
    annotation.beforeDeserialization?.(map, environment.engine);
  });
  return [
    ...(node.options.migrations ?? []),
    ...classHooks,
    ...fieldHooks(node, environment, 'beforeFieldDeserialization'),
  ];
}

/** What edits the map after it is written, in order. `isWritten` leaves out the hooks of fields that are not. */
export function encodingSteps(
  node: ObjectNode,
  environment: Environment,
  isWritten: (name: string) => boolean,
): ((map: PlainObject, value: unknown) => void)[] {
  const classHooks = classAnnotations(node, 'postSerialization').map(
    (annotation) => (map: PlainObject, value: unknown) =>
      annotation.postSerialization?.(map, value, environment.engine),
  );
  return [...fieldHooks(node, environment, 'postFieldSerialization', isWritten), ...classHooks];
}

function classAnnotations({ options }: ObjectNode, hook: keyof Annotation): Annotation[] {
  return ((options.annotations ?? []) as Annotation[]).filter((annotation) => typeof annotation[hook] === 'function');
}

function fieldHooks(
  node: ObjectNode,
  { engine, naming }: Environment,
  hook: FieldHook,
  applies: (name: string) => boolean = () => true,
): ((map: PlainObject) => void)[] {
  const keys = wireKeys(node, naming);
  return Object.entries(node.fields).flatMap(([name, field]) =>
    (field.annotations as Annotation[])
      .filter((annotation) => typeof annotation[hook] === 'function' && applies(name))
      .map((annotation) => (map: PlainObject) => {
        annotation[hook]?.(map, { name, key: keys[name] as string, engine });
      }),
  );
}

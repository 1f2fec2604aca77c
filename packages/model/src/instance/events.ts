import { settings } from '../declaration/settings.js';
import { invalidModel, shown } from '../errors.js';
import type { Definition, Hook } from './definition.js';

/** Something that happens to a model. Listen to one of its subclasses. */
export class ModelEvent<M extends object = object> {
  readonly model: M;

  constructor(model: M) {
    this.model = model;
  }
}

/** A model is about to be inserted or updated. Returning false cancels that. */
export class ModelSaving<M extends object = object> extends ModelEvent<M> {}
/** A model was saved, whether or not it had changes. */
export class ModelSaved<M extends object = object> extends ModelEvent<M> {}
/** A model is about to be inserted. Returning false cancels that. */
export class ModelCreating<M extends object = object> extends ModelEvent<M> {}
/** A model was inserted. */
export class ModelCreated<M extends object = object> extends ModelEvent<M> {}
/** A changed model is about to be updated. Returning false cancels that. */
export class ModelUpdating<M extends object = object> extends ModelEvent<M> {}
/** A model's changes were written. */
export class ModelUpdated<M extends object = object> extends ModelEvent<M> {}
/** A model is about to be deleted, softly or for good. Returning false cancels that. */
export class ModelDeleting<M extends object = object> extends ModelEvent<M> {}
/** A model was deleted, softly or for good. */
export class ModelDeleted<M extends object = object> extends ModelEvent<M> {}
/** A soft-deleted model is about to be restored. Returning false cancels that. */
export class ModelRestoring<M extends object = object> extends ModelEvent<M> {}
/** A soft-deleted model was restored. */
export class ModelRestored<M extends object = object> extends ModelEvent<M> {}

const EVENTS = {
  saving: ModelSaving,
  saved: ModelSaved,
  creating: ModelCreating,
  created: ModelCreated,
  updating: ModelUpdating,
  updated: ModelUpdated,
  deleting: ModelDeleting,
  deleted: ModelDeleted,
  restoring: ModelRestoring,
  restored: ModelRestored,
};

/** The name of a model's event. Those in `-ing` come before the write, and cancel it by returning false. */
export type ModelEventName = keyof typeof EVENTS;

/** An object with a method for each event that it wants. */
export type ModelObserver<M> = { readonly [Name in ModelEventName]?: (model: M) => unknown };

const NAMES = Object.keys(EVENTS) as ModelEventName[];

export function listen({ hooks }: Definition, name: ModelEventName, listener: Hook): () => void {
  if (!NAMES.includes(name)) throw invalidModel(`${shown(name)} is not a model event.`, `use ${NAMES.join(', ')}.`);
  const hook: Hook = (model) => listener(model);
  hooks.set(name, [...(hooks.get(name) ?? []), hook]);
  return () => void hooks.set(name, hooks.get(name)?.filter((other) => other !== hook) ?? []);
}

export function observe(definition: Definition, observer: ModelObserver<never>): () => void {
  const names = NAMES.filter((name) => typeof observer[name] === 'function');
  if (names.length === 0)
    throw invalidModel('The observer has no method named after an event.', `add ${NAMES.join(', ')}.`);
  const stops = names.map((name) => listen(definition, name, (model) => observer[name]?.(model)));
  return () => {
    for (const stop of stops) stop();
  };
}

/** Lets a write skip the waiting for an event that nobody would hear. */
export function isHeard({ lineage }: Definition, name: ModelEventName): boolean {
  const { dispatcher } = settings;
  if (lineage.some(({ hooks }) => hooks.get(name)?.length)) return true;
  return (
    dispatcher !== undefined && (dispatcher.hasListeners(EVENTS[name]) || dispatcher.hasListeners(`model.${name}`))
  );
}

/** Tells hooks, observers and then the dispatcher. Gives false when one of them cancels. */
export async function fire(definition: Definition, name: ModelEventName, model: object): Promise<boolean> {
  const cancels = name.endsWith('ing');
  for (const { hooks } of definition.lineage) {
    for (const hook of hooks.get(name) ?? []) {
      if ((await hook(model as never)) === false && cancels) return false;
    }
  }
  const { dispatcher } = settings;
  const Event = EVENTS[name];
  if (dispatcher?.hasListeners(Event) && !(await dispatcher.dispatch(new Event(model))) && cancels) return false;
  return !dispatcher?.hasListeners(`model.${name}`) || (await dispatcher.dispatch(`model.${name}`, model)) || !cancels;
}

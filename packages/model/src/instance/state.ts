import { KeelsonError } from '@keelson/contracts';
import type { Attribute } from '../declaration/attribute.js';
import type { Declaration } from '../declaration/declaration.js';
import { invalidModel, kindOf } from '../errors.js';
import type { EagerLoads } from '../query/spec.js';

/** Values as the database stores them, by attribute index. A column that was not read is undefined. */
export type StoredRow = readonly unknown[];

/** A model as the package's inside sees it: its attributes are plain properties. */
export type Instance = StateHolder & Record<string, unknown>;

export type InstanceClass = new (initial?: unknown) => Instance;

const NOTHING: readonly never[] = [];

/** The row of a model that has deleted its own. */
export const DELETED_ROW: StoredRow = [];

/** What a model knows besides its attributes. */
export class ModelState {
  declare readonly declaration: Declaration;
  /** The original values. They are cast only when something asks what has changed. */
  declare row: StoredRow;
  declare exists: boolean;
  /** The models that the same query gave. */
  declare siblings: readonly Instance[] | undefined;
  declare related: Record<string, unknown> | undefined;
  /** How those relations were asked for. */
  declare loads: EagerLoads | undefined;
  /** The properties that a query added: counts, and `pivot`. */
  declare extras: readonly string[] | undefined;
  /** The transaction of each save that has been asked for, and has not written yet. */
  declare saves: readonly (object | undefined)[];
  /** Its writes that are under way, by their transactions. They never reject. */
  declare writing: Map<object | undefined, Promise<void>> | undefined;

  constructor(declaration: Declaration, row: StoredRow, exists: boolean, siblings?: readonly Instance[]) {
    this.declaration = declaration;
    this.row = row;
    this.exists = exists;
    this.siblings = siblings;
    this.related = undefined;
    this.loads = undefined;
    this.extras = undefined;
    this.saves = NOTHING;
    this.writing = undefined;
  }
}

/** Keeps the state in a private field, where no attribute can collide with it and no spread can copy it. */
export class StateHolder {
  readonly #state: ModelState;

  constructor(state: ModelState) {
    this.#state = state;
  }

  /** @internal */
  static $stateOf(model: unknown): ModelState | undefined {
    return typeof model === 'object' && model !== null && #state in model ? model.#state : undefined;
  }
}

export function stateOf(model: unknown): ModelState {
  const state = StateHolder.$stateOf(model);
  if (state === undefined) throw invalidModel(`Expected a model, and got ${kindOf(model)}.`);
  return state;
}

export function relatedOf(model: object): Record<string, unknown> {
  const state = stateOf(model);
  state.related ??= {};
  return state.related;
}

/** An attribute that the work at hand cannot do without. It may be null. */
export function requiredValue(model: Instance, attribute: Attribute): unknown {
  const value = model[attribute.property];
  if (value !== undefined) return value;
  const { exists, row } = stateOf(model);
  if (row[attribute.index] === null || (!exists && attribute.codec.nullable)) return null;
  throw missingKey(attribute, exists);
}

export function missingKey({ codec, property }: Attribute, exists: boolean): KeelsonError {
  return new KeelsonError('E_MISSING_KEY', `This needs ${codec.label}, which the model does not have.`, {
    hint: exists ? `add '${property}' to select().` : 'save the model first.',
  });
}

import { KeelsonError } from '@keelson/contracts';
import type { Attribute } from '../declaration/attribute.js';
import type { Declaration } from '../declaration/declaration.js';
import { invalidModel, kindOf } from '../errors.js';
import type { QuerySpec } from '../query/spec.js';
import { compileHydrator, type Hydrator } from './hydrator.js';
import { type Instance, type InstanceClass, ModelState } from './state.js';

const MOST_HYDRATORS = 200;

export type Hook = (model: never) => unknown;

/** One appearance of a table in a query. Two appearances of one table are two objects. */
export interface Source {
  readonly definition: Definition;
}

const declarations = new WeakMap<object, Declaration>();
const definitions = new WeakMap<object, Definition>();

/** One model class: its declaration, what was registered on it, and what was compiled for it. */
export class Definition {
  readonly Class: InstanceClass;
  readonly declaration: Declaration;
  /** Its ancestors' definitions and then itself. Their hooks and scopes all apply. */
  readonly lineage: readonly Definition[];
  readonly source: Source = { definition: this };
  /** Its table where a relation passes through it. */
  readonly between: Source = { definition: this };
  readonly hooks = new Map<string, readonly Hook[]>();
  /** Each is given the model that is queried, which may be a subclass. */
  readonly scopes = new Map<string, (queried: Definition) => QuerySpec>();

  readonly #hydrators = new Map<string, Hydrator>();
  #hydrateAll: Hydrator | undefined;
  #blank: Instance | undefined;

  constructor(Class: InstanceClass, declaration: Declaration, parent: Definition | undefined) {
    this.Class = Class;
    this.declaration = declaration;
    this.lineage = [...(parent?.lineage ?? []), this];
  }

  /** An instance with no attributes, on which relation methods can be called to learn what they declare. */
  get blank(): Instance {
    this.#blank ??= new this.Class(new ModelState(this.declaration, [], false));
    return this.#blank;
  }

  hydrator(selected: readonly Attribute[] = this.declaration.attributes, offset = 0): Hydrator {
    if (selected === this.declaration.attributes && offset === 0) {
      this.#hydrateAll ??= compileHydrator(this.Class, this.declaration, selected, 0);
      return this.#hydrateAll;
    }
    const shape = `${offset}:${selected.map(({ index }) => index).join()}`;
    let hydrator = this.#hydrators.get(shape);
    if (hydrator === undefined) {
      if (this.#hydrators.size === MOST_HYDRATORS) this.#hydrators.clear();
      hydrator = compileHydrator(this.Class, this.declaration, selected, offset);
      this.#hydrators.set(shape, hydrator);
    }
    return hydrator;
  }
}

export function registerDeclaration(Class: object, declaration: Declaration): void {
  declarations.set(Class, declaration);
}

export function declarationOf(Class: unknown): Declaration | undefined {
  if (typeof Class !== 'function') return undefined;
  return declarations.get(Class) ?? declarationOf(Object.getPrototypeOf(Class));
}

export function definitionOf(Class: unknown): Definition {
  return definitions.get(Class as object) ?? define(Class);
}

export function definitionOfModel(model: object): Definition {
  return definitionOf(model.constructor);
}

function define(Class: unknown): Definition {
  const declaration = declarationOf(Class);
  if (declaration === undefined) {
    const hint = 'extend model(table, fields). A class that is undefined here is often part of an import cycle.';
    throw invalidModel(`Expected a model class, and got ${kindOf(Class)}.`, hint);
  }
  const parent = declarations.has(Class as object) ? undefined : definitionOf(Object.getPrototypeOf(Class));
  const definition = new Definition(Class as InstanceClass, declaration, parent);
  // Registered first, because the check runs the class's constructor, which may ask for it.
  definitions.set(Class as object, definition);
  try {
    refuseShadowing(definition);
  } catch (error) {
    definitions.delete(Class as object);
    throw error;
  }
  return definition;
}

function refuseShadowing({ Class, declaration, blank }: Definition): void {
  const name = declaration.attributes.find(({ property }) => property in blank)?.property;
  if (name === undefined) return;
  const member = Object.hasOwn(blank, name) ? 'class field' : 'method or accessor';
  throw new KeelsonError(
    'E_SHADOWED_ATTRIBUTE',
    `The ${member} ${Class.name}.${name} shadows the attribute "${name}".`,
    {
      hint: 'remove or rename it. The attribute is already typed, and .default() gives it a first value.',
    },
  );
}

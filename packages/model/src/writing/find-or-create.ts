import { UniqueViolationError } from '@keelson/database';
import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import { assign } from '../instance/changes.js';
import type { Instance } from '../instance/state.js';
import { expressionFor } from '../query/arguments.js';
import { narrowed, type QuerySpec } from '../query/spec.js';
import { firstOf } from '../reading/find.js';
import { saveOrThrow } from './save.js';
import { atomically } from './statement.js';

type Build = (values: object) => Instance;

/** The row that has these attributes, inserted if need be. A unique index decides between concurrent callers. */
export async function firstOrCreate(
  spec: QuerySpec,
  attributes: object,
  values: object,
  build: Build,
): Promise<[Instance, isNew: boolean]> {
  const conditions = Object.entries(attributes).map(([name, value]) => expressionFor(spec, name).eq(value));
  if (conditions.length === 0)
    throw invalidQuery('Finding or creating a row needs at least one attribute to find it by.');
  const find = (): Promise<Instance | null> => firstOf(narrowed(spec, ...conditions));
  const existing = await find();
  if (existing !== null) return [existing, false];

  const { declaration } = spec.definition;
  const create = (): Promise<Instance> => saveOrThrow(build({ ...values, ...attributes }));
  try {
    // On PostgreSQL a failed statement ends its transaction, unless a savepoint takes the fall.
    return [await (engineOf(declaration).transaction ? atomically(declaration, create) : create()), true];
  } catch (error) {
    const winner = error instanceof UniqueViolationError ? await find() : null;
    if (winner === null) throw error;
    return [winner, false];
  }
}

export async function updateOrCreate(
  spec: QuerySpec,
  attributes: object,
  values: object,
  build: Build,
): Promise<Instance> {
  const [model, isNew] = await firstOrCreate(spec, attributes, values, build);
  if (isNew) return model;
  assign(model, values, true);
  return saveOrThrow(model);
}

import { expect } from 'vitest';
import { diffSchema } from '../../src/diff/diff-schema.js';
import { Migrator } from '../../src/migrations/migrator.js';

export const id = { name: 'id', type: { kind: 'bigint' }, nullable: false, autoIncrement: true };

export const column = (name, type, more = {}) => ({
  name,
  type: typeof type === 'string' ? { kind: type } : type,
  nullable: true,
  ...more,
});

/** Stands in for a model: a table with a generated `id`, unless `more` says otherwise. */
export const table = (name, columns = [], more = {}) => ({
  describeTable: () => ({ name, columns: [id, ...columns], primaryKey: ['id'], indexes: [], ...more }),
});

export const index = (...columns) => ({ columns, unique: false });
export const unique = (...columns) => ({ columns, unique: true });

let count = 0;

/** A migrator for the file that a diff writes. */
export async function written(database, diff) {
  const source = diff.toSource({ allowDataLoss: true, language: 'js' });
  const { up, down } = await import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
  return new Migrator({ database, migrations: [{ name: `written_${++count}`, up, down }] });
}

export const stepsOf = async (database, models) =>
  (await diffSchema(database, models)).steps.map(({ description }) => description);

/** Runs the written migration, checks that no difference is left, and gives its migrator. */
export async function migrateTo(database, models) {
  const migrator = await written(database, await diffSchema(database, models));
  await migrator.migrate();
  expect(await stepsOf(database, models)).toEqual([]);
  return migrator;
}

import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { runSeeders } from '../../src/migrations/seeders.js';
import { emptyDatabases, failure } from '../open.js';
import { directoryOf } from './files.js';

const adds = (name) => ({ name, run: (db) => db.table('notes').insert({ body: name }) });

describe.each(dialects)('seeders on %s', (dialect) => {
  const empty = emptyDatabases(dialect);
  const open = async () => {
    const { db } = await empty();
    await db.raw('create table notes (body text)');
    return { db, bodies: () => db.table('notes').pluck('body') };
  };

  it('runs the files of a directory in order, or only those named', async () => {
    const { db, bodies } = await open();
    const directory = directoryOf({
      'b.mjs': "export default { run: (db) => db.table('notes').insert({ body: 'b' }) }",
      'a.mjs': "export const run = (db) => db.table('notes').insert({ body: 'a' })",
    });
    expect(await runSeeders(db, directory)).toEqual(['a', 'b']);
    expect(await runSeeders(db, directory, { only: ['b'] })).toEqual(['b']);
    expect(await bodies()).toEqual(['a', 'b', 'b']);
  });

  it('undoes the seeder that fails, and stops there', async () => {
    const { db, bodies } = await open();
    const broken = {
      name: 'b',
      run: () =>
        adds('b')
          .run(db)
          .then(() => Promise.reject(new Error('no luck'))),
    };
    const error = await failure(runSeeders(db, [adds('a'), broken, adds('c')]));
    expect([String(error), await bodies()]).toEqual(['E_SEEDER_FAILED: The seeder "b" failed: no luck', ['a']]);
  });

  it('lists the seeders when asked for an unknown one, and runs none', async () => {
    const { db, bodies } = await open();
    const error = await failure(runSeeders(db, [adds('a'), adds('b')], { only: ['a', 'z'] }));
    expect([String(error), await bodies()]).toEqual([
      'E_SEEDER: There is no seeder named "z". The seeders are: a, b.',
      [],
    ]);
  });
});

import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { dialects, forkScript } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Migrator } from '../../src/migrations/migrator.js';
import { connect, emptyDatabases, failure, gate } from '../open.js';
import { directoryOf } from './files.js';

const creates = (name) => ({
  name,
  up: (schema) => schema.createTable(name, (table) => table.increments('id')),
  down: (schema) => schema.dropTable(name),
});
const [a, b, c] = ['a', 'b', 'c'].map(creates);
const fileThatCreates = (name) => `export const up = (schema) => schema.createTable('${name}', (t) => t.text('x'));`;

async function readyToMigrate(url, directory) {
  const child = forkScript(join(import.meta.dirname, 'migrate-when-told.ts'), [url, directory]);
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stderr.pipe(process.stderr);
  await once(child, 'message');
  return child;
}

describe.each(dialects)('migrations on %s', (dialect) => {
  const empty = emptyDatabases(dialect);
  const open = async () => {
    const { db, url } = await empty();
    const migrator = (migrations, options = {}) => new Migrator({ database: db, migrations, ...options });
    const tables = async () => {
      const errors = await Promise.all(['a', 'b', 'c'].map((name) => failure(db.table(name))));
      return ['a', 'b', 'c'].filter((_, at) => errors[at] === undefined);
    };
    return { db, url, migrator, tables };
  };

  it('runs what is pending as a batch, and rolls back a batch at a time', async () => {
    const { migrator, tables } = await open();
    const steps = [];
    const all = migrator([a, b, c], { onStep: ({ name, direction }) => steps.push(`${direction} ${name}`) });
    expect(await all.rollback()).toEqual([]);
    expect(await migrator([a]).migrate()).toEqual(['a']);
    expect([await all.migrate(), await all.migrate()]).toEqual([['b', 'c'], []]);
    expect([await all.rollback(), await tables()]).toEqual([['c', 'b'], ['a']]);
    expect(steps).toEqual(['up b', 'up c', 'down c', 'down b']);
  });

  it('rolls back a number of steps, resets and refreshes', async () => {
    const { db, migrator, tables } = await open();
    const all = migrator([a, b, c]);
    await all.migrate();
    await db.table('a').insert({ id: 1 });
    expect(await all.rollback({ steps: 1 })).toEqual(['c']);
    expect(await all.refresh()).toEqual({ rolledBack: ['b', 'a'], migrated: ['a', 'b', 'c'] });
    expect(await db.table('a')).toEqual([]);
    expect([await all.reset(), await tables()]).toEqual([['c', 'b', 'a'], []]);
    await expect(all.rollback({ steps: 0 })).rejects.toThrow('"steps" must be a whole number above 0');
  });

  it('tells applied, missing and pending migrations apart', async () => {
    const { migrator } = await open();
    await migrator([a]).migrate();
    await migrator([a, b]).migrate();
    expect(await migrator([c, b]).status()).toEqual([
      { name: 'a', state: 'missing', batch: 1 },
      { name: 'b', state: 'applied', batch: 2 },
      { name: 'c', state: 'pending', batch: null },
    ]);
  });

  // MySQL cannot undo a change of the schema. Its own tests see what it does instead.
  it.skipIf(dialect === 'mysql')('undoes a migration that fails, with its record, and stops there', async () => {
    const { migrator, tables } = await open();
    const broken = { name: 'b', up: (schema, db) => b.up(schema).then(() => db.raw('nonsense')) };
    const error = await failure(migrator([a, broken, c]).migrate());
    expect(error).toMatchObject({ code: 'E_MIGRATION_FAILED', cause: { code: 'E_QUERY' } });
    expect([error.message, await tables()]).toEqual([expect.stringContaining('"b"'), ['a']]);
    expect(await migrator([a, b, c]).migrate()).toEqual(['b', 'c']);
  });

  it('fails a migration that forgot an await', async () => {
    const { migrator, tables } = await open();
    const forgetful = { name: 'a', up: (schema) => void a.up(schema) };
    await expect(migrator([forgetful]).migrate()).rejects.toThrow('schema.createTable("a") was never awaited');
    expect([await migrator([a]).migrate(), await tables()]).toEqual([['a'], ['a']]);
  });

  it('undoes nothing unless it can undo all that was asked', async () => {
    const { migrator, tables } = await open();
    await migrator([a, b]).migrate();
    await expect(migrator([{ ...a, down: undefined }, b]).reset()).rejects.toThrow('"a" has no down()');
    await expect(migrator([b]).reset()).rejects.toThrow('"a" has run, but cannot be found');
    expect(await tables()).toEqual(['a', 'b']);
  });

  // No statement of MySQL's refuses a migration's transaction.
  it.skipIf(dialect === 'mysql')(
    'runs a statement that refuses a transaction, where the migration says so',
    async () => {
      const { migrator } = await open();
      const sql = dialect === 'postgres' ? 'create index concurrently a_id on a (id)' : 'vacuum';
      const outside = { name: 'outside', up: (schema) => schema.raw(sql) };
      expect((await failure(migrator([a, outside]).migrate())).code).toBe('E_MIGRATION_FAILED');
      expect(await migrator([a, { ...outside, withinTransaction: false }]).migrate()).toEqual(['outside']);
    },
  );

  it('keeps the children of a parent that loses a column', async () => {
    const { db, migrator } = await open();
    await db.raw(`create table a (id integer primary key, extra text unique);
      create table b (a_id integer references a (id) on delete cascade);
      insert into a values (1, 'x'); insert into b values (1), (1)`);
    await migrator([{ name: 'drop', up: (schema) => schema.alterTable('a', (t) => t.dropColumn('extra')) }]).migrate();
    expect([await db.table('a'), await db.table('b').pluck('a_id')]).toEqual([[{ id: 1 }], [1, 1]]);
    await db.table('a').delete();
    expect(await db.table('b')).toEqual([]);
  });

  it('reads a directory in the order of its names, and knows a file without its extension', async () => {
    const { migrator } = await open();
    const files = { '10_c.mjs': fileThatCreates('c'), '9_b.ts': fileThatCreates('b'), 'README.md': '', '9_b.d.ts': '' };
    expect(await migrator(directoryOf(files)).migrate()).toEqual(['9_b', '10_c']);
    const built = directoryOf({ '9_b.js': 'throw new Error("already applied, so never loaded")' });
    expect(await migrator(pathToFileURL(built)).migrate()).toEqual([]);
  });

  it.each([
    [{ '2.mjs': 'export const down = () => 1' }, 'The migration "2" has no up() function'],
    [{ '2.mjs': 'throw new Error("broken")' }, '2.mjs: broken'],
    [{ '1.ts': fileThatCreates('b') }, 'Two migrations are named "1"'],
  ])('changes nothing where a file is unusable (%#)', async (files, message) => {
    const { migrator, tables } = await open();
    await expect(migrator(directoryOf({ '1.mjs': fileThatCreates('a'), ...files })).migrate()).rejects.toThrow(message);
    expect(await tables()).toEqual([]);
  });

  it("refuses a transaction around it, and a table that is not its own or is a later version's", async () => {
    const { db, migrator } = await open();
    await expect(db.transaction(() => migrator([a]).migrate())).rejects.toThrow('inside a transaction');
    await db.raw('create table migrations (id integer, migration text, batch integer)');
    await expect(migrator([a], { table: 'migrations' }).migrate()).rejects.toThrow('not in a format');
    await migrator([a]).migrate();
    await db.table('keelson_migrations').update({ format: 2 });
    await expect(migrator([a]).status()).rejects.toThrow('not in a format');
  });

  it('works with a pool of one, and names the limit when another run holds the lock too long', async () => {
    const { url, migrator } = await open();
    const [started, resume] = [gate(), gate()];
    const up = () => {
      started.open();
      return resume.opened;
    };
    const slow = new Migrator({
      database: connect(url, { poolSize: 1 }),
      migrations: [{ name: 'slow', up }],
    }).migrate();
    await started.opened;
    const error = await failure(migrator([a], { lockTimeout: 1 }).migrate());
    resume.open();
    expect([error.code, await slow]).toEqual(['E_MIGRATION_LOCKED', ['slow']]);
  });

  it('applies each step once when two processes migrate at once', async () => {
    const { db, url } = await open();
    const names = Array.from({ length: 8 }, (_, step) => `step_${step}`);
    const source = (name) => `export async function up(schema, db) {
      await db.raw('create table if not exists runs (name text)');
      await db.table('runs').insert({ name: '${name}' });
      await new Promise((resolve) => setTimeout(resolve, 20));
    }`;
    const directory = directoryOf(Object.fromEntries(names.map((name) => [`${name}.mjs`, source(name)])));
    const children = await Promise.all([readyToMigrate(url, directory), readyToMigrate(url, directory)]);
    for (const child of children) child.send('go');
    const answers = await Promise.all(children.map((child) => once(child, 'message')));
    expect(answers.map(([answer]) => answer.names).sort()).toEqual([[], names]);
    expect(await db.table('runs').orderBy('name').pluck('name')).toEqual(names);
  });

  it('leaves no lock and no half of a migration behind when its process is killed', async () => {
    const { url, migrator } = await open();
    const directory = directoryOf({
      'a.mjs': `export async function up(schema) {
        await schema.createTable('a', (table) => table.text('x'));
        process.send('half-way');
        await new Promise((resolve) => setTimeout(resolve, 60_000));
      }`,
    });
    const child = await readyToMigrate(url, directory);
    child.send('go');
    await once(child, 'message');
    expect((await failure(migrator([a], { lockTimeout: 1 }).migrate())).code).toBe('E_MIGRATION_LOCKED');
    child.kill('SIGKILL');
    // MySQL has committed the half.
    if (dialect === 'mysql') await connect(url).raw('drop table a');
    expect(await migrator([a]).migrate()).toEqual(['a']);
  });
});

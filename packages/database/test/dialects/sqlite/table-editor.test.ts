import { describe, expect, it } from 'vitest';
import { Migrator } from '../../../src/migrations/migrator.js';
import { connect, failure } from '../../open.js';

const SCHEMA = `
  create table teams ( -- each team, (as people name them
    id integer primary key autoincrement,
    name text not null collate nocase check (name <> '') check (name <> 'a, b)'),
    /* free text, for now */ motto text default null,
    größe integer default -1 not null,
    loud text generated always as (upper(name)) virtual,
    code text unique,
    constraint sized check (größe < 100) -- the last, too
  ) strict;
  create table players (
    id integer primary key,
    team_id integer not null references teams on delete cascade on update set default not deferrable
  );
  create table audit (name text);
  create unique index by_name on teams (name, motto);
  create index by_size on teams (größe desc) where größe > 0;
  create view names as select name from teams;
  create trigger audited after insert on teams begin insert into audit values (new.name); end;
  insert into teams (id, name, motto) values (1, 'red', 'go'), (9, 'gone', null);
  delete from teams where id = 9;
  insert into players values (1, 1), (2, 1)`;

async function open() {
  const db = connect('sqlite::memory:');
  await db.raw(SCHEMA);
  let count = 0;
  const alter = (name, change, more = {}) => {
    const migration = { name: `step ${count++}`, up: (schema) => schema.alterTable(name, change), ...more };
    return new Migrator({ database: db, migrations: [migration] }).migrate();
  };
  const codeOf = async (name, row) => (await failure(db.table(name).insert(row)))?.code;
  return { db, alter, codeOf };
}

describe('altering a SQLite table', () => {
  it.each([
    ['dropping a column', (table) => table.dropColumn('motto')],
    ['dropping a unique column', (table) => table.dropColumn('code')],
    ['changing a column', (table) => table.text('motto').notNullable().defaultTo('?').alter()],
    ['refusing null', (table) => table.dropNullable('motto')],
    ['adding a reference', (table) => table.integer('rival_id').references('id').inTable('teams')],
    ['dropping a unique constraint', (table) => table.dropUnique(['code'])],
  ])('keeps children, checks, indexes, triggers, views and the key counter when %s', async (_, change) => {
    const { db, alter, codeOf } = await open();
    await alter('teams', change);
    const motto = 'motto' in (await db.table('teams').first()) ? { motto: 'x' } : {};

    expect(await db.table('players').pluck('id')).toEqual([1, 2]);
    await db.table('teams').insert({ name: 'blue', ...motto });
    expect(await db.table('teams').where('name', 'BLUE').first()).toMatchObject({ id: 10, loud: 'BLUE', größe: -1 });
    expect(await db.table('names').orderBy('name').pluck('name')).toEqual(['blue', 'red']);
    expect(await db.table('audit').pluck('name')).toEqual(['red', 'gone', 'blue']);
    for (const row of [{ name: '' }, { name: 'a, b)' }, { name: 'big', größe: 100 }]) {
      expect(await codeOf('teams', { ...row, ...motto })).toBe('E_CHECK_VIOLATION');
    }
    expect(await codeOf('teams', { name: 'odd', größe: 'text', ...motto })).toBe('E_INVALID_VALUE');
    expect(await db.table('sqlite_schema').where('name', 'by_size')).toHaveLength(1);

    await db.table('teams').where('id', 1).delete();
    expect(await db.table('players')).toEqual([]);
  });

  it('drops the indexes and checks that a dropped column is part of', async () => {
    const { db, alter } = await open();
    await alter('teams', (table) => table.dropColumns('motto', 'größe'));
    await db.table('teams').insert({ name: 'red' });
    expect(await db.table('sqlite_schema').whereIn('name', ['by_name', 'by_size'])).toEqual([]);
  });

  it('keeps a reference that is written on the column through a change, and can drop it', async () => {
    const { db, alter, codeOf } = await open();
    await alter('players', (table) => table.bigInteger('team_id').alter());
    expect((await db.raw("select on_delete, on_update from pragma_foreign_key_list('players')")).rows).toEqual([
      { on_delete: 'CASCADE', on_update: 'SET DEFAULT' },
    ]);
    expect(await codeOf('players', { team_id: null })).toBeUndefined();
    await alter('players', (table) => table.dropForeign('team_id'));
    expect(await codeOf('players', { team_id: 404 })).toBeUndefined();
  });

  it.each(['code text primary key', 'code text'])('keeps the rowids of a table with %s', async (key) => {
    const { db, alter } = await open();
    await db.raw(`create table notes (${key}, text text); insert into notes (rowid, code) values (5, 'a'), (9, 'b')`);
    await alter('notes', (table) => table.text('text').defaultTo('').alter());
    expect((await db.raw('select rowid as id, code from notes order by 1')).rows).toEqual([
      { id: 5, code: 'a' },
      { id: 9, code: 'b' },
    ]);
  });

  it('adds and drops a primary key', async () => {
    const { alter, codeOf } = await open();
    await alter('audit', (table) => table.primary(['name']));
    expect(await codeOf('audit', { name: 'red' })).toBe('E_UNIQUE_VIOLATION');
    await alter('audit', (table) => table.dropPrimary());
    expect(await codeOf('audit', { name: 'red' })).toBeUndefined();
  });

  it.each([
    ['teams', (table) => table.dropColumn('moto'), 'The table teams has no column "moto"'],
    ['teams', (table) => table.text('moto').alter(), 'The table teams has no column "moto"'],
    ['teams', (table) => table.dropForeign('name'), 'The table teams has no foreign key on (name)'],
    ['audit', (table) => table.dropPrimary(), 'The table audit has no primary key'],
    ['taems', (table) => table.dropColumn('name'), 'There is no table named "taems"'],
    ['teams', (table) => table.dropColumn('name'), 'after drop column'],
    ['teams', (table) => table.dropNullable('code'), 'teams (code) cannot be null'],
    ['players', (table) => table.foreign('id').references('id').inTable('teams'), 'players (id) would refer to a row'],
  ])('changes nothing where it has to refuse (%#)', async (name, change, message) => {
    const { db, alter } = await open();
    const schema = () => db.table('sqlite_schema').whereNot('tbl_name', 'like', 'keelson_m%').pluck('sql');
    const before = await schema();
    await expect(alter(name, change)).rejects.toThrow(message);
    expect([await schema(), (await db.raw('pragma foreign_keys')).rows]).toEqual([before, [{ foreign_keys: 1 }]]);
  });

  it('refuses to copy a table while that would cascade', async () => {
    const { db, alter } = await open();
    const work = alter('teams', (table) => table.setNullable('name'), { withinTransaction: false });
    await expect(work).rejects.toThrow('needs the transaction of a migration');
    expect(await db.table('players')).toHaveLength(2);
  });
});

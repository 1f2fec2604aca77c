import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { mysqlFlavor, uniqueName } from '@test/support';
import { describe, expect, it } from 'vitest';
import { Migrator } from '../../../src/migrations/migrator.js';
import { migrateTo, stepsOf } from '../../diff/tables.js';
import { emptyDatabases, failure } from '../../open.js';

const plain = (name, fields) => model(name, fields, { timestamps: false });

describe.runIf(mysqlFlavor)('a migration on mysql', () => {
  const empty = emptyDatabases('mysql');
  async function open(sql) {
    const { db } = await empty();
    Model.useDatabase(db);
    await db.raw(sql);
    return db;
  }
  const alter = (database, build) =>
    new Migrator({
      database,
      migrations: [{ name: uniqueName(), up: (schema) => schema.alterTable('things', build) }],
    }).migrate();
  const definition = async (db) => (await db.raw('show create table things')).rows[0]['Create Table'].split('\n)')[0];

  it('makes references that hold, to keys of any sign, size and collation', async () => {
    const db = await open(`create table teams (id int unsigned auto_increment primary key);
      create table tags (name varchar(20) character set latin1 primary key)`);
    const Thing = plain('things', {
      teamId: column(t.int().nullable(), { references: 'teams' }),
      tag: column(t.string().nullable(), { references: 'tags' }),
    });
    await db.createTables([Thing]);
    const errors = [await failure(Thing.create({ teamId: 1 })), await failure(Thing.create({ tag: 'a' }))];
    expect(errors).toMatchObject([{ code: 'E_FOREIGN_KEY_VIOLATION', columns: ['team_id'] }, { columns: ['tag'] }]);
  });

  it('makes tables that hold all of Unicode, in a database whose default does not', async () => {
    const db = await open('alter database character set latin1');
    const Thing = plain('things', { a: t.string(), b: t.string().max(5).default('😀') });
    await db.createTables([Thing]);
    await alter(db, (table) => table.setNullable('b'));
    await db.table('things').insert({ a: '😀'.repeat(20_000) });
    expect(await Thing.find(1)).toMatchObject({ a: '😀'.repeat(20_000), b: '😀' });
  });

  it('changes only what it was asked to of a column', async () => {
    const db = await open(`create table things (id int primary key,
      a varchar(9) character set latin1 not null default 'it''s\\\\' comment 'A, or NOT NULL',
      b datetime(3) not null default current_timestamp(3) on update current_timestamp(3),
      c decimal(5, 2) unsigned not null default 1.5, d enum('x', 'Y z') not null, e json not null)`);
    const before = await definition(db);
    const each = (change) => alter(db, (table) => [...'abcde'].map((name) => change(table, name)));
    await each((table, name) => table.setNullable(name));
    expect(await definition(db)).not.toBe(before);
    await each((table, name) => table.dropNullable(name));
    await alter(db, (table) => table.renameColumn('b', 'renamed'));
    expect(await definition(db)).toBe(before.replace('`b`', '`renamed`'));
  });

  it('invents no value for a required column', async () => {
    const db = await open('create table things (id int primary key); insert into things values (1)');
    const error = await failure(alter(db, (table) => table.integer('n').notNullable()));
    expect([error.cause.code, await db.table('things')]).toEqual(['E_NOT_NULL_VIOLATION', [{ id: 1 }]]);
  });

  it('gives text a length to index it, unless a value is longer', async () => {
    const db = await open('do 0');
    await db.createTables([plain('things', { a: t.string() })]);
    await db.table('things').insert({ a: 'a'.repeat(256) });
    expect((await failure(alter(db, (table) => table.unique('a')))).cause.code).toBe('E_INVALID_VALUE');
    await db.table('things').update({ a: 'a'.repeat(255) });
    await migrateTo(db, [plain('things', { a: column(t.string(), { unique: true }) })]);
  });

  it('creates and changes a table in another database, and its model reads and writes it', async () => {
    const [db, other] = [await open('do 0'), uniqueName('keelson')];
    const version = (fields) => [
      plain('users', {}),
      plain(`${other}.things`, { name: column(t.string(), { unique: true }), ...fields }),
    ];
    try {
      await migrateTo(db, version({}));
      const models = version({ n: t.int().default(1) });
      await migrateTo(db, models);
      const thing = await models[1].create({ name: 'a' });
      expect((await failure(models[1].create({ name: 'a' }))).columns).toEqual(['name']);
      await thing.update({ n: 2 });
      expect([await thing.delete(), await stepsOf(db, models)]).toEqual([true, []]);
    } finally {
      await db.raw(`drop schema if exists ${other}`);
    }
  });
});

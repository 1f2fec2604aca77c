import {
  CheckViolationError,
  ConstraintError,
  ForeignKeyViolationError,
  InvalidValueError,
  NotNullViolationError,
  QueryError,
  UniqueViolationError,
} from '@keelson/database';
import { dialects, mysqlFlavor } from '@test/support';
import { describe, expect, it } from 'vitest';
import { emptyDatabases, failure } from './open.js';

const SCHEMA = `
  create table users (id integer primary key, email text not null unique, age integer check (age >= 0),
    low integer, high integer, constraint ordered check ((low) <= high));
  create table teams (id integer primary key, name varchar(9));
  ${mysqlFlavor === 'mariadb' ? '' : 'create unique index teams_name on teams ((lower(name)));'}
  create table "Team Members" ("Team, Id" integer references teams on delete restrict,
    user_id integer references users, unique ("Team, Id", user_id));
  insert into users (id, email) values (1, 'secret@example.com');
  insert into teams values (1, 'Red');
  insert into "Team Members" values (1, 1)`;

describe.each(dialects)('errors on %s', (dialect) => {
  const empty = emptyDatabases(dialect);

  it.each([
    ["insert into users (id, email) values (2, 'secret@example.com')", UniqueViolationError, 'users', ['email'], 409],
    ["insert into users (id, email) values (1, 'b')", UniqueViolationError, 'users', ['id'], 409],
    ['insert into "Team Members" values (1, 1)', UniqueViolationError, 'Team Members', ['Team, Id', 'user_id'], 409],
    // MariaDB has no index on an expression.
    ...(mysqlFlavor === 'mariadb'
      ? []
      : [["insert into teams values (2, 'RED')", UniqueViolationError, 'teams', [], 409]]),
    ['insert into users (id) values (2)', NotNullViolationError, 'users', ['email'], undefined],
    ['update users set age = -1', CheckViolationError, 'users', ['age'], 422],
    ['update users set low = 2, high = 1', CheckViolationError, 'users', ['low', 'high'], 422],
    ['insert into "Team Members" values (1, 9)', ForeignKeyViolationError, 'Team Members', ['user_id'], 409],
    ['update "Team Members" set "Team, Id" = 9', ForeignKeyViolationError, 'Team Members', ['Team, Id'], 409],
    ['delete from users', ForeignKeyViolationError, 'Team Members', ['user_id'], 409],
    ['delete from teams', ForeignKeyViolationError, 'Team Members', ['Team, Id'], 409],
  ])('names the table and columns for: %s', async (sql, type, table, columns, status) => {
    const { db } = await empty();
    await db.raw(SCHEMA);
    for (const error of [await failure(db.raw(sql)), await failure(db.transaction(() => db.raw(sql)))]) {
      expect(error).toBeInstanceOf(type);
      expect(error).toBeInstanceOf(ConstraintError);
      expect([error.table, error.columns, error.status]).toEqual([table, columns, status]);
      expect(error.message).not.toContain('secret');
    }
    expect((await db.raw('select * from "Team Members", users, teams')).rows).toMatchObject([
      { user_id: 1, age: null },
    ]);
  });

  it('tells the kinds of violation apart', () => {
    expect(new UniqueViolationError({ table: 'a', columns: [] })).not.toBeInstanceOf(CheckViolationError);
    expect(new QueryError('no', 'select')).not.toBeInstanceOf(ConstraintError);
  });

  it.each(['a\0b', 'a\ud83d', new Date(Number.NaN), Number.NaN])(
    'refuses %j, and the transaction goes on',
    async (value) => {
      const { db } = await empty();
      await db.raw('create table notes (body text)');
      await db.transaction(async () => {
        const error = await failure(db.raw('insert into notes values (?)', [value]));
        expect(error).toBeInstanceOf(InvalidValueError);
        expect(error.status).toBe(422);
        await db.table('notes').insert({ body: '😀' });
      });
      expect(await db.table('notes').pluck('body')).toEqual(['😀']);
    },
  );

  it('answers a value that its column cannot hold with 422', async () => {
    const { db } = await empty();
    await db.raw('create table notes (id integer primary key)');
    for (const id of ['secret', 2n ** 70n]) {
      const error = await failure(db.table('notes').insert({ id }));
      expect(error).toMatchObject({ code: 'E_INVALID_VALUE', status: 422 });
      expect(error.message).not.toContain('secret');
    }
  });

  it('shows the SQL of a failed statement, and not its bindings', async () => {
    const { db } = await empty();
    const error = await failure(db.table('nowhere').where({ password: 'secret' }));
    expect(error).toBeInstanceOf(QueryError);
    expect(error.message).toMatch(/nowhere.*in: select/);
    expect([error.message.includes('secret'), error.status]).toEqual([false, undefined]);
    expect((await failure(db.raw('select ?', [undefined]))).message).toContain('undefined');
  });
});

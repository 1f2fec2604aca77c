import { has } from '@test/support';
import { describe, expect, it } from 'vitest';
import { emptyDatabases, failure } from '../../open.js';

describe.skipIf(!has.postgres)('a violation for which PostgreSQL names no constraint of a table', () => {
  const empty = emptyDatabases('postgres');

  it.each([
    ['insert into films (year) values (1500)', 'E_CHECK_VIOLATION: films (year) fails a check.', 'recent'],
    ['update public.films set year = 1500', 'E_CHECK_VIOLATION: films (year) fails a check.', 'recent'],
    ["insert into shows values ('{1500}')", 'E_CHECK_VIOLATION: shows (years) fails a check.', 'recent'],
    ['insert into films (title) values (null)', 'E_NOT_NULL_VIOLATION: films (title) cannot be null.', undefined],
    ['select 1500::year', 'E_CHECK_VIOLATION: year fails a check.', 'recent'],
    ['insert into parts values (1)', 'E_CHECK_VIOLATION: parts fails a check.', undefined],
  ])('names what it can, and logs nothing: %s', async (sql, message, constraint) => {
    const { db, log } = await empty();
    await db.raw(`create domain year as integer constraint recent check (value > 1900); create domain title as text not null;
      create table films (year year, title title default ''); create table shows (years year[]);
      create table parts (n integer) partition by list (n); insert into films (year) values (2000)`);
    const error = await failure(db.raw(sql));
    expect([String(error), error.constraint, log]).toEqual([message, constraint, []]);
  });
});

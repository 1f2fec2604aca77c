import { copyFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { betterSqlite3Path, createDirectory, has } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BINDINGS } from '../../../../src/dialects/sqlite/bindings/choose-binding.js';
import { pluck } from '../../../../src/dialects/sqlite/bindings/handle.js';

const require = createRequire(import.meta.url);
const isHere = {
  'better-sqlite3': has.betterSqlite3,
  'node:sqlite': isBuiltin('node:sqlite') && Number.parseInt(process.versions.node, 10) >= 24,
  '@photostructure/sqlite': true,
};
const withCode = (code) => expect.objectContaining({ code });

describe.each(Object.keys(BINDINGS).filter((name) => isHere[name]))('sqlite through %s', (name) => {
  const binding = BINDINGS[name](require(name === 'better-sqlite3' ? betterSqlite3Path : name));
  const open = (path = ':memory:', script = 'create table t (a)') => {
    const handle = binding(path, 0);
    onTestFinished(() => handle.close());
    handle.exec(script);
    return handle;
  };
  const onFile = () => {
    const { path, remove } = createDirectory();
    onTestFinished(remove);
    const file = join(path, 'a.sqlite');
    return { file, first: open(file, 'pragma journal_mode = wal; create table t (a)'), second: open(file, '') };
  };

  it('reads back every value as it was written', () => {
    const handle = open();
    const value = fc.oneof(
      fc.constantFrom(
        null,
        1e-20,
        -0.9999999999999999,
        Number.MIN_VALUE,
        -(2n ** 63n),
        2n ** 63n - 1n,
        '',
        Buffer.alloc(0),
      ),
      fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
      fc.double({ noNaN: true, noInteger: true }),
      fc.string({ unit: 'grapheme' }),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    );
    const echo = handle.prepare("select ? as a, '?' as b, /* ? */ ? as c");
    fc.assert(
      fc.property(value, value, (a, c) => {
        expect(echo.arrays([a, c])).toStrictEqual([[a, '?', c]]);
        expect(echo.objects([a, c])).toStrictEqual([{ a, b: '?', c }]);
      }),
      { numRuns: 500 },
    );
  });

  it('counts the changed rows, and gives a rowid in full', () => {
    const { changes, lastInsertRowid } = open()
      .prepare('insert into t (rowid) values (1), (?)')
      .run([2n ** 62n + 1n]);
    expect([Number(changes), lastInsertRowid]).toEqual([2, 2n ** 62n + 1n]);
  });

  it('gives plain objects, whatever a column is called', () => {
    const [row] = open().prepare(`select x'00' as "__proto__", 1 as a`).objects();
    expect([Object.getPrototypeOf(row) === Object.prototype, row.a]).toEqual([true, 1n]);
  });

  it.each([
    [[], /too few/i],
    [[1n, 2n], /too many/i],
    [[2n ** 63n], /too big/],
    [[new Map()], /bind|parameter/],
    [[[1n]], /bind/],
  ])('refuses the values %o', (values, message) => {
    expect(() => open().prepare('insert into t values (?)').run(values)).toThrow(message);
  });

  it.each(['select :a', 'select @a', 'select $a'])('never binds NULL in %s', (sql) => {
    expect(() => open().prepare(sql).arrays()).toThrow(/parameter/i);
  });

  it.each([
    '',
    ' -- nothing',
    'select 1; select 2',
    "select ';' /* ; */; -- ;\n delete from t",
    'create trigger r after insert on t begin select 1; end; select 1',
  ])('does not take %j for one statement', (sql) => {
    expect(() => open().prepare(sql)).toThrow(RangeError);
  });

  it.each([
    ["select ';' as [;], 1 as `;`; -- ;", true, true],
    ["/* update */ select replace('delete', 'e', 'a') as \"insert\" from t", true, true],
    ['with c as (select 1) select * from c', true, true],
    ['values (1)', true, true],
    ['pragma table_info(t)', true, true],
    ['pragma data_version', true, true],
    ['pragma journal_mode = wal', true, false],
    ['pragma wal_checkpoint', true, false],
    ['with c as (select 1) insert into t select * from c returning a', true, false],
    ['delete from t returning *', true, false],
    ['update t set a = 1', false, false],
    ['create trigger r after insert on t begin select case when 1 then 2 end; select 2; end;', false, false],
  ])('knows of %j whether it gives rows (%s) and only reads (%s)', (sql, givesRows, onlyReads) => {
    const statement = open().prepare(sql);
    expect([statement.givesRows, statement.onlyReads]).toEqual([givesRows, onlyReads]);
  });

  it.each([
    ["(2, 'taken', 1, null)", 'SQLITE_CONSTRAINT_UNIQUE'],
    ['(2, null, 1, null)', 'SQLITE_CONSTRAINT_NOTNULL'],
    ["(2, 'b', 0, null)", 'SQLITE_CONSTRAINT_CHECK'],
    ["(2, 'b', 1, 9)", 'SQLITE_CONSTRAINT_FOREIGNKEY'],
    ["(2, 'b', 'text', null)", 'SQLITE_CONSTRAINT_DATATYPE'],
    ["('text', 'b', 1, null)", 'SQLITE_MISMATCH'],
    ['(2, zeroblob(3e9), 1, null)', 'SQLITE_TOOBIG'],
    ["(2, json('{'), 1, null)", 'SQLITE_ERROR'],
  ])('refuses the row %s with %s, however it is sent', (row, code) => {
    const handle = open(
      ':memory:',
      `pragma foreign_keys = on;
      create table t (id integer primary key, a text not null unique, b int check (b > 0), c int references t) strict;
      insert into t values (1, 'taken', 1, null)`,
    );
    const sql = `insert into t values ${row}`;
    expect(() => handle.exec(sql)).toThrow(withCode(code));
    expect(() => handle.prepare(sql).run([])).toThrow(withCode(code));
    expect(() => handle.prepare(`${sql} returning id`).arrays()).toThrow(withCode(code));
    expect(() => handle.prepare(`${sql} returning *`).objects()).toThrow(withCode(code));
  });

  it('says that another has the lock, and runs the same statements once it is free', () => {
    const { first, second } = onFile();
    const [plain, returning] = ['', 'returning *'].map((end) => second.prepare(`insert into t values (1) ${end}`));
    first.exec('begin immediate');
    for (const attempt of [() => second.exec('begin immediate'), () => plain.run([]), () => returning.arrays()])
      expect(attempt).toThrow(withCode('SQLITE_BUSY'));
    first.exec('commit');
    second.exec('begin immediate; commit');
    plain.run([]);
    returning.arrays();
    expect(pluck(first, 'select count(*) from t')).toEqual([2n]);
  });

  it("follows another connection's changes with the statements that it has kept", () => {
    const { first, second } = onFile();
    const [all, version] = [second.prepare('select * from t'), second.prepare('pragma data_version')];
    const before = version.arrays();
    first.exec('insert into t values (1); alter table t add b default 2');
    expect(all.objects()).toEqual([{ a: 1n, b: 2n }]);
    first.exec('alter table t drop a');
    expect(all.objects()).toEqual([{ b: 2n }]);
    expect(version.arrays()).not.toEqual(before);
  });

  it('hands a function whole values, throws what it throws, and reports the next error too', () => {
    const handle = open();
    const [seen, refusal] = [[], new Error('refused')];
    handle.define('echo', {}, (value) => {
      if (value === 'bad') throw refusal;
      seen.push(value);
      return value;
    });
    const values = [2n ** 62n + 1n, 0.5, 'text', Buffer.from('ab'), null];
    expect(values.flatMap((value) => pluck(handle, 'select echo(?)', value))).toStrictEqual(values);
    expect(seen).toStrictEqual(values);
    expect(() => pluck(handle, "select echo('bad')")).toThrow(refusal);
    expect(() => handle.prepare("insert into t values (echo('bad'))").run([])).toThrow(refusal);
    expect(() => handle.prepare("insert into t values (json('{'))").run([])).toThrow('malformed JSON');
  });

  it('rolls back and frees the lock as it closes, and leaves every commit in the one file', () => {
    const { file, first, second } = onFile();
    const kept = first.prepare('insert into t values (?)');
    first.exec('begin immediate');
    kept.run(['undone']);
    first.close();
    expect([first.isOpen, first.inTransaction]).toEqual([false, false]);
    second.prepare('insert into t values (?)').run(['committed']);
    second.close();
    copyFileSync(file, `${file}.copy`);
    expect(pluck(open(`${file}.copy`, ''), 'select a from t')).toEqual(['committed']);
    expect(() => kept.run(['late'])).toThrow(/closed|not open|finalized/);
  });
});

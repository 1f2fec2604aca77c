import { dialects } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connect, emptyDatabases, failure, gate } from './open.js';

describe.each(dialects)('queries on %s', (dialect) => {
  const empty = emptyDatabases(dialect);

  it('runs raw SQL at once, with question marks only outside quotes and comments', async () => {
    const { db } = await empty();
    const { rows, rowCount } = await db.raw(`select 'it''s ?' as "a?", /* ? */ cast(? as text) as b -- ?`, [1]);
    expect([rows, rowCount]).toEqual([[{ 'a?': "it's ?", b: '1' }], 1]);
  });

  it('counts the rows that a statement changed', async () => {
    const { db } = await empty();
    await db.raw('create table notes (id integer); insert into notes values (1), (2)');
    expect(await db.execute('update notes set id = id + 1')).toEqual({ rows: [], rowCount: 2 });
    expect((await db.raw('create table others (id integer)')).rowCount).toBe(0);
    expect(await db.table('notes').where('id', 2).update({ id: 5 })).toBe(1);
    // MySQL refuses returning().
    if (dialect === 'mysql') await db.table('notes').insert({ id: 7 });
    else expect(await db.table('notes').insert({ id: 7 }).returning('id')).toEqual([{ id: 7 }]);
    expect(await db.table('notes').count({ count: '*' }).first()).toEqual({ count: 3 });
    expect(await db.table('notes').delete()).toBe(3);
  });

  it('binds a plain object as JSON', async () => {
    const { db } = await empty();
    expect((await db.raw('select cast(? as text) as json', [{ a: [1] }])).rows).toEqual([{ json: '{"a":[1]}' }]);
  });

  it.runIf(dialect === 'postgres')('binds any list of texts or numbers as an array', async () => {
    const { db } = await empty();
    const unit = fc.constantFrom('a', 'n', 'é', '😀', ' ', ',', '"', '\\', '{', '}', '\n', '\u0001', 'NULL');
    const lists = fc.oneof(
      fc.tuple(fc.constant('text'), fc.array(fc.option(fc.string({ unit, maxLength: 4 })), { maxLength: 4 })),
      fc.tuple(
        fc.constant('float8'),
        fc.array(
          fc.double().map((n) => n + 0),
          { maxLength: 4 },
        ),
      ),
    );
    await fc.assert(
      fc.asyncProperty(lists, async ([type, list]) => {
        const { rows } = await db.execute(`select unnest($1::${type}[]) as item`, [list]);
        expect(rows.map(({ item }) => item)).toEqual(list);
        if (list.length === 0) return;
        const nested = await db.execute(`select $1::${type}[] as items`, [[list, list]]);
        expect(nested.rows).toEqual([{ items: [list, list] }]);
      }),
    );
  });

  it('names the limit on bindings, and what to use in place of a stream', async () => {
    const { db } = await empty();
    await db.raw('create table notes (id integer)');
    const limit = dialect === 'sqlite' ? 32_766 : 65_535;
    const among = (length) => db.table('notes').whereIn('id', new Array(length).fill(1));
    expect(await among(limit)).toEqual([]);
    await expect(among(limit + 1)).rejects.toThrow(`${limit + 1} bindings, and the database takes ${limit}`);
    await expect(db.table('notes').stream().toArray()).rejects.toThrow('cannot be streamed');
  });

  it('runs nothing more in a transaction that its own SQL has ended', async () => {
    const { db } = await empty();
    await db.raw('create table notes (id integer)');
    const codes = [];
    const work = async () => {
      for (const sql of ['rollback', 'insert into notes values (1)']) codes.push((await failure(db.raw(sql))).code);
    };
    codes.push((await failure(db.transaction(work))).code);
    expect(codes).toEqual(['E_QUERY', 'E_TRANSACTION_ABORTED', 'E_TRANSACTION_ABORTED']);
    expect(await db.table('notes')).toEqual([]);
  });

  it('never rounds an integer', async () => {
    const { db } = await empty();
    await db.raw('create table numbers (n bigint)');
    const numbers = [-9007199254740993n, 0, 9007199254740991, 9007199254740992n, 9007199254740993n];
    await db.table('numbers').insert(numbers.map((n) => ({ n })));
    expect(await db.table('numbers').orderBy('n').pluck('n')).toEqual(numbers);
    expect((await db.$engine.run('select n from numbers order by n', [], true)).rows).toEqual(numbers.map((n) => [n]));
  });

  it('stores a date as UTC in a column without a zone', async () => {
    const { db } = await empty();
    await db.raw(`create table moments (at ${dialect === 'mysql' ? 'datetime(3)' : 'timestamp'})`);
    const dates = [new Date('2024-01-02T03:04:05Z'), new Date('2024-01-02T03:04:05.678Z')];
    await db.table('moments').insert(dates.map((at) => ({ at })));
    const stored = [`2024-01-02 03:04:05${dialect === 'mysql' ? '.000' : ''}`, '2024-01-02 03:04:05.678'];
    expect((await db.$engine.run('select at from moments order by at', [], false)).rows.flat()).toEqual(stored);
    expect(await db.table('moments').orderBy('at').pluck('at')).toEqual(dialect === 'sqlite' ? stored : dates);
  });

  it('reports statements, failed ones too, and not set-up or transaction control', async () => {
    const db = connect((await empty()).url);
    const queries = [];
    const stop = db.onQuery((query) => queries.push(query));
    db.onQuery(() => {
      throw new Error('a broken listener');
    });
    await db.transaction(() => db.transaction(() => db.raw('select cast(? as char)', ['a'])));
    const error = await failure(db.raw('nonsense'));
    stop();
    await db.raw('select 1');
    expect(queries).toEqual([
      { sql: expect.stringContaining('select cast('), bindings: ['a'], duration: expect.any(Number) },
      { sql: 'nonsense', bindings: [], duration: expect.any(Number), error },
    ]);
  });

  it('prepares a statement again after its table has changed', async () => {
    const { db } = await empty();
    await db.raw('create table notes (a integer); insert into notes values (1)');
    const read = async () => (await db.execute('select * from notes', [], { prepare: true })).rows;
    expect(await read()).toEqual([{ a: 1 }]);
    await db.raw('alter table notes add column b integer');
    expect(await read()).toEqual([{ a: 1, b: null }]);
  });

  it.runIf(dialect === 'postgres')('keeps a bounded number of statements prepared, or none', async () => {
    const { directUrl: url } = await empty();
    const db = connect(url, { poolSize: 1 });
    const count = async (on) => (await on.raw('select count(*) as n from pg_prepared_statements')).rows[0].n;
    for (let n = 0; n < 1_005; n++) await db.execute(`select ${n}`, [], { prepare: true });
    expect(await count(db)).toBe(4);

    const pooled = connect(url, { prepare: false, poolSize: 1 });
    await pooled.execute('select 1', [], { prepare: true });
    expect(await count(pooled)).toBe(0);
  });

  it.runIf(dialect === 'postgres')("leaves pg's global parsers alone", async () => {
    const { db } = await empty();
    const { rows } = await db.execute("select $1::bigint[] as list, date '2024-01-02' as day", [[1, 2]]);
    expect(rows[0].day).toBe('2024-01-02');
    expect(rows[0].list).toHaveLength(2);
    expect((await import('pg')).default.types.getTypeParser(20)('1')).toBe('1');
  });

  it('lets a running transaction and its callbacks finish before closing, then refuses work', async () => {
    const { db, url } = await empty();
    await db.raw('create table notes (id integer)');
    const resume = gate();
    const transaction = db.transaction(async () => {
      await resume.opened;
      await db.raw('insert into notes values (1)');
      db.afterCommit(() => db.raw('insert into notes values (2)'));
    });
    const closing = db.close();
    resume.open();
    await Promise.all([transaction, closing, db.close()]);
    for (const work of [db.raw('select 1'), db.transaction(() => 1), db.listen('a', () => 1)].map(failure)) {
      expect((await work).code).toBe('E_DATABASE_CLOSED');
    }
    expect(await connect(url).table('notes').pluck('id')).toEqual([1, 2]);
  });

  it('rolls back a transaction that is still open when the connections close', async () => {
    const { db, url } = await empty();
    await db.raw('create table notes (id integer)');
    const [started, resume] = [gate(), gate()];
    const work = () =>
      db
        .raw('insert into notes values (1)')
        .then(started.open)
        .then(() => resume.opened);
    const transaction = failure(db.transaction(work));
    await started.opened;
    const other = connect(url);
    const write = other.raw('insert into notes values (2)');
    await db.$engine.driver.close();
    await write;
    resume.open();
    expect([(await transaction).code, await other.table('notes').pluck('id')]).toEqual(['E_DATABASE_CLOSED', [2]]);
  });
});

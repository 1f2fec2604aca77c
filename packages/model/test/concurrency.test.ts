import { setTimeout as sleep } from 'node:timers/promises';
import { column, model, UniqueViolationError } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it } from 'vitest';
import { connect, gate } from '../../database/test/open.js';
import { modelDatabases } from './blog.js';

class Hall extends model('halls', { name: t.string() }) {
  seats() {
    return this.hasMany(Seat);
  }
  bookings() {
    return this.belongsToMany(Seat, Booking);
  }
  options() {
    return this.bookings().wherePivot('state', 'option');
  }
}
class Seat extends model(
  'seats',
  {
    hallId: t.int(),
    code: column(t.string(), { unique: true }),
    owner: t.string().nullable(),
    price: t.int().default(0),
  },
  { softDeletes: true },
) {
  hall() {
    return this.belongsTo(Hall);
  }
}
class Booking extends model(
  'bookings',
  { hallId: t.int(), seatId: t.int(), state: t.string().default('option') },
  { softDeletes: true, unique: [['hallId', 'seatId']] },
) {}

const free = () => Seat.query().whereNull('owner');
const inHall = (seat, hall) => seat.hallId.eq(hall.id);
const owners = () => Seat.query().withTrashed().orderBy('id').pluck('owner');

const WAITING = {
  postgres: "select 1 from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()",
  // The server renews this table only where it has not been read for a tenth of a second.
  mysql: `do sleep(0.11); select 1 from information_schema.innodb_trx join information_schema.processlist on id = trx_mysql_thread_id
    where trx_state = 'LOCK WAIT' and db = database()`,
};

describe.each(dialects.filter((dialect) => dialect !== 'sqlite'))('two transactions on %s', (dialect) => {
  const openEmpty = modelDatabases(dialect);

  async function open(codes = ['a']) {
    const db = await openEmpty([Hall, Seat, Booking]);
    const hall = await Hall.create({ name: 'Main' });
    await hall.seats().createMany(codes.map((code) => ({ code })));

    /** The second starts once the first has written, and the first commits once the second waits for its lock. */
    const race = async (first, second) => {
      const [written, committing] = [gate(), gate()];
      const leading = db.transaction(() => first().finally(() => Promise.all([written.open(), committing.opened])));
      await written.opened;
      const following = db.transaction(second).catch((error) => error);
      const isWaiting = async () => (await db.raw(WAITING[dialect])).rowCount > 0;
      await expect.poll(isWaiting).toBe(true).finally(committing.open);
      return Promise.all([leading, following]);
    };
    return { db, hall, race };
  }

  describe.each([
    ['a condition', () => free()],
    ['a limit', () => free().orderBy('id').limit(1)],
    ['a join', () => free().join(Hall, inHall)],
    ['a left join and a limit', () => free().leftJoin(Hall, inHall).limit(1)],
    [
      'groups',
      () =>
        free()
          .join(Hall, inHall)
          .groupBy('id')
          .having((c) => c.id.count().gt(0)),
    ],
    ['a relation', (hall) => hall.seats().whereNull('owner').limit(1)],
  ])('that are guarded by %s', (_, guarded) => {
    it.each([
      ['update', (query) => query.update({ owner: 'bo' })],
      ['increment', (query) => query.increment('price', 1, { owner: 'bo' })],
      ['delete', (query) => query.delete()],
      ['forceDelete', (query) => query.forceDelete()],
    ])('do not both get the last row: %s', async (_, write) => {
      const { hall, race } = await open();
      const counts = await race(
        () => guarded(hall).update({ owner: 'ann' }),
        () => write(guarded(hall)),
      );
      expect([counts, await Seat.query().pluck('owner')]).toEqual([[1, 0], ['ann']]);
    });
  });

  it.each([
    ['a claim', (orphans) => orphans.update({ hallId: 2 })],
    ['a limited claim', (orphans) => orphans.orderBy('id').limit(1).update({ hallId: 2 })],
    ['a purge', (orphans) => orphans.forceDelete()],
  ])('leave a row that the first has given an owner: %s', async (_, write) => {
    const { race } = await open();
    await Seat.query().update({ hallId: 99 });
    const orphans = () => Seat.query().whereDoesntHave('hall');
    const counts = await race(
      () => orphans().update({ hallId: 1 }),
      () => write(orphans()),
    );
    expect([counts, await Seat.query().pluck('hallId')]).toEqual([[1, 0], [1]]);
  });

  it('each get a row, while there is one left', async () => {
    const { race } = await open(['a', 'b', 'c']);
    const claim = (owner) => () => free().orderBy('id').limit(1).update({ owner });
    expect([await race(claim('ann'), claim('bo')), await owners()]).toEqual([
      [1, 1],
      ['ann', 'bo', null],
    ]);
  });

  it('do not both restore one row', async () => {
    const { race } = await open();
    await Seat.query().delete();
    const restore = () => Seat.query().limit(1).restore();
    expect(await race(restore, restore)).toEqual([1, 0]);
  });

  it.each([
    ['detach', (options) => options.detach(), 0],
    ['updateExistingPivot', (options) => options.updateExistingPivot(1, { state: 'lapsed' }), 0],
    ['sync', (options) => options.sync([]), { attached: [], detached: [] }],
    ['a limited detach', (options) => options.limit(1).detach(), 0],
  ])('leave a pivot row alone that has just left the filter: %s', async (_, write, result) => {
    const { hall, race } = await open();
    await hall.options().attach(1);
    const results = await race(
      () => hall.options().updateExistingPivot(1, { state: 'paid' }),
      () => write(hall.options()),
    );
    expect([results, await Booking.query().pluck('state')]).toEqual([[1, result], ['paid']]);
  });

  it.each([
    ['new', async () => {}],
    [
      'soft-deleted',
      (hall) =>
        hall
          .bookings()
          .attach(1)
          .then(() => Booking.query().delete()),
    ],
  ])('attach a %s pair once, and the rest of the later list too', async (_, prepare) => {
    const { hall, race } = await open(['a', 'b']);
    await prepare(hall);
    const results = await race(
      () => hall.bookings().attach(1),
      () => hall.bookings().attach([1, 2]),
    );
    expect([
      results,
      await Booking.query()
        .withTrashed()
        .orderBy('seatId')
        .rows(({ seatId, deletedAt }) => ({ seatId, deletedAt })),
    ]).toEqual([[undefined, undefined], [1, 2].map((seatId) => ({ seatId, deletedAt: null }))]);
  });

  it.each([
    ['sync', [2], { attached: [2], detached: [1] }, [2]],
    ['toggle', [1], { attached: [], detached: [1] }, []],
  ])('%s one after the other', async (method, keys, changes, left) => {
    const { hall, race } = await open(['a', 'b']);
    const [, second] = await race(
      () => hall.bookings()[method]([1]),
      () => hall.bookings()[method](keys),
    );
    expect([second, await hall.bookings().pluck('id')]).toEqual([changes, left]);
  });

  it('do not upsert into a row that has just been soft-deleted', async () => {
    const { race } = await open();
    const [, refusal] = await race(
      () => Seat.query().delete(),
      () => Seat.upsert([{ hallId: 1, code: 'a', owner: 'bo' }], 'code'),
    );
    expect([refusal, await owners()]).toEqual([expect.any(UniqueViolationError), [null]]);
  });

  it.each(['firstOrCreate', 'updateOrCreate'])('make one row by %s', async (method) => {
    const { race } = await open([]);
    const make = (owner) => () => Seat[method]({ code: 'a' }, { hallId: 1, owner });
    const [first, second] = await race(make('ann'), make('bo'));
    expect([second.id, await owners()]).toEqual([first.id, [method === 'firstOrCreate' ? 'ann' : 'bo']]);
  });

  it.each([
    ['save', (seat) => seat.update({ owner: 'bo' }), expect.objectContaining({ code: 'E_MODEL_NOT_FOUND' })],
    ['delete', (seat) => seat.delete(), false],
    ['forceDelete', (seat) => seat.forceDelete(), false],
  ])("report that a model's row has gone: %s", async (_, write, result) => {
    const { race } = await open();
    const seat = await Seat.findOrFail(1);
    expect(
      await race(
        () => Seat.query().forceDelete(),
        () => write(seat),
      ),
    ).toEqual([1, result]);
  });

  it('save one model while a save from outside waits for the lock of the first', async () => {
    const { db } = await open();
    const seat = await Seat.findOrFail(1);
    const [locked, beating] = [gate(), gate()];
    const working = db.transaction(async () => {
      await seat.update({ owner: 'running' });
      locked.open();
      await beating.opened;
      await seat.update({ owner: 'done' });
    });
    await locked.opened;

    const beat = seat.update({ price: 7 });
    await sleep(50);
    beating.open();
    await Promise.all([working, beat]);

    expect([await owners(), seat.price, seat.isDirty()]).toEqual([['done'], 7, false]);
  });

  it('keep in a model what was saved outside the one that rolls back', async () => {
    const { db } = await open();
    const seat = await Seat.findOrFail(1);
    const [refreshed, saved] = [gate(), gate()];
    const failing = db.transaction(async () => {
      await seat.refresh().then(refreshed.open);
      await saved.opened;
      throw new Error('undone');
    });
    await refreshed.opened;
    await seat.update({ price: 5 }).then(saved.open);

    await expect(failing).rejects.toThrow('undone');

    expect([seat.price, seat.isDirty()]).toEqual([5, false]);
  });

  it.each([2, 3, 4])('walk with locks to the end, although the other moves row %i there', async (id) => {
    const { db } = await open();
    await Seat.createMany([2, 3, 4, 5, 6].map((n) => ({ hallId: 1, code: `walked ${n}`, price: n })));
    const moved = gate();
    const moving = db.transaction(async () => {
      await Seat.query().where('id', id).update({ price: 99 });
      moved.open();
      await sleep(100);
    });
    await moved.opened;

    const seen = [];
    await db.transaction(async () => {
      for await (const seat of Seat.query().orderBy('price').lockForUpdate().lazy(3)) seen.push(seat.id);
    });
    await moving;

    expect(seen).toEqual([...[1, 2, 3, 4, 5, 6].filter((each) => each !== id), id]);
  });

  it("keep a model's second save behind its first", async () => {
    const { db } = await open();
    const seat = await Seat.findOrFail(1);
    const [locked, unlocking] = [gate(), gate()];
    const locking = db.transaction(() =>
      Seat.query()
        .lockForUpdate()
        .get()
        .then(locked.open)
        .then(() => unlocking.opened),
    );
    await locked.opened;

    const first = seat.update({ price: 1 });
    await sleep(50);
    const second = seat.update({ price: 0 });
    unlocking.open();
    await Promise.all([locking, first, second]);

    expect([await Seat.query().pluck('price'), seat.price, seat.isDirty()]).toEqual([[0], 0, false]);
  });

  it.runIf(dialect === 'postgres')("attach without waiting for a write to the parent's row", async () => {
    const { db, hall } = await open(['a', 'b']);
    const other = connect(db.$engine.settings.url);
    await other.transaction(async () => {
      await other.raw('select 1 from halls for no key update');
      await db.transaction(async () => {
        await db.raw("set local lock_timeout = '1s'");
        await hall.bookings().attach([2, 1]);
      });
    });
    expect(await hall.bookings().count()).toBe(2);
  });
});

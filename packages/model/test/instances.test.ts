import { EventDispatcher } from '@keelson/events';
import { column, factory, Model, ModelCreated, ModelNotFoundError, model, UniqueViolationError } from '@keelson/model';
import { dataclass, t, toNative } from '@keelson/serialize';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeUsers, modelDatabases, Post, User, watching } from './blog.js';
import { ORIGINS } from './laravel/dumps.js';

const bare = { timestamps: false };
const email = 'ann@example.com';

describe.each(ORIGINS)('models on %s, in tables that %s made', (dialect, origin) => {
  const open = modelDatabases(dialect, origin);

  it('gives back, and finds by, any value of any type', async () => {
    const Point = dataclass('Point', { at: t.dateTime(), secret: t.bigint().hidden() });
    const instant = fc.date({ noInvalidDate: true, min: new Date('0001-01-01'), max: new Date('9999-12-31') });
    const text = fc.string({ unit: 'grapheme' }).filter((value) => !value.includes('\0'));
    const scalars = {
      text: [t.string(), text],
      flag: [t.boolean(), fc.boolean()],
      whole: [t.int(), fc.maxSafeInteger()],
      real: [t.number(), fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0)],
      big: [t.bigint(), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
      price: [t.decimal(12, 2), fc.integer().map((cents) => (cents / 100).toFixed(2))],
      exact: [t.decimal(30, 4), fc.bigInt({ min: 0n, max: 10n ** 25n }).map((n) => `${n}.0001`)],
      at: [t.dateTime(), instant],
      day: [t.date(), instant.map((date) => date.toISOString().slice(0, 10))],
      data: [t.bytes(), fc.uint8Array()],
      kind: [t.enum({ A: 1, B: 2 }), fc.constantFrom(1, 2)],
      uuid: [t.uuid(), fc.uuid()],
    };
    const all = {
      ...scalars,
      list: [t.list(t.string()), fc.array(text)],
      json: [t.json(), fc.constantFrom('text', '"quoted"', 1, [], [[1], { a: null }], false)],
      point: [Point, instant.map((at) => new Point({ at, secret: 1n }))],
    };
    const column = (index) => Object.fromEntries(Object.entries(all).map(([name, pair]) => [name, pair[index]]));
    class Thing extends model('things', column(0), bare) {}
    await open([Thing]);
    await fc.assert(
      fc.asyncProperty(fc.record(column(1)), async (values) => {
        const { id } = await Thing.create(values);
        const found = await Object.keys(scalars)
          .reduce((query, name) => query.where(name, values[name]), Thing.query().where('id', id))
          .firstOrFail();
        expect([found.getOriginal(), found.isDirty()]).toEqual([{ id, ...values }, false]);
      }),
      { numRuns: 60 },
    );
  });

  it('never rounds 9007199254740993', async () => {
    class Small extends model('numbers', { n: t.int() }, bare) {}
    class Big extends model('numbers', { n: t.bigint() }, bare) {}
    await open([Big]);
    await Big.create({ n: 9007199254740993n });
    expect([(await Big.findOrFail(1)).n, await Big.query().sum('n')]).toEqual([9007199254740993n, 9007199254740993n]);
    await expect(Small.find(1)).rejects.toThrow(/numbers.*\bn\b|\bn\b.*numbers/);
  });

  it('writes only what changed, which includes an edit inside JSON and one by a hook', async () => {
    const db = await open();
    const { id, updatedAt } = await User.create({ email, settings: { tags: [] } });
    const user = await User.findOrFail(id);
    expect((await watching(db, () => user.save())).count).toBe(0);
    user.settings.tags.push('a');
    expect([user.getDirty(), user.getOriginal('settings')]).toEqual([{ settings: { tags: ['a'] } }, { tags: [] }]);
    onTestFinished(User.on('updating', (model) => model.setAttribute('countryId', 7)));
    const { sql } = await watching(db, () => user.save());
    expect(sql[0]).not.toContain('email');
    expect(await user.refresh()).toMatchObject({ settings: { tags: ['a'] }, countryId: 7 });
    expect(user.updatedAt >= updatedAt).toBe(true);
  });

  it('validates, guards, and types its failures', async () => {
    await open();
    const user = await User.create({ email });
    await expect(User.create({ email: 'nobody' })).rejects.toMatchObject({
      code: 'E_VALIDATION',
      issues: [{ path: ['email'] }],
    });
    await expect(User.create({ email })).rejects.toThrow(UniqueViolationError);
    await expect(User.findOrFail(99)).rejects.toThrow(ModelNotFoundError);
    for (const extra of [{ id: 5 }, { isFeatured: true }, { nope: 1 }]) {
      await expect(Post.create({ title: 'a', authorId: user.id, ...extra })).rejects.toThrow(Object.keys(extra)[0]);
    }
    expect((await Post.forceCreate({ title: 'a', authorId: user.id, isFeatured: true })).isFeatured).toBe(true);
    await expect(Post.query().update({ title: 'x'.repeat(21) })).rejects.toMatchObject({ code: 'E_VALIDATION' });
  });

  it('keeps an edit to a date whose save is on its way', async () => {
    const db = await open();
    const [user] = await makeUsers(1);
    const post = await Post.create({ title: 'a', authorId: user.id });
    post.publishedAt = new Date(5_000);
    const stop = db.onQuery(() => post.publishedAt.setTime(9_000));
    await post.save().finally(stop);
    await post.save();
    expect(await Post.query().pluck('publishedAt')).toEqual([new Date(9_000)]);
  });

  it('keeps a save that overlaps a refresh, whichever starts first', async () => {
    await open();
    const user = await User.create({ email });
    const stored = async () => [user.countryId, user.isDirty(), ...(await User.query().pluck('countryId'))];
    await Promise.all([user.update({ countryId: 1 }), user.refresh()]);
    expect(await stored()).toEqual([1, false, 1]);
    await Promise.all([user.refresh(), user.update({ countryId: 2 })]);
    expect(await stored()).toEqual([2, false, 2]);
  });

  it.each(origin === 'Keelson' ? [501, 100_000] : [])(
    'inserts %i rows at once, all or none, and finds them by key',
    async (count) => {
      class Row extends model('rows', { n: column(t.int(), { unique: true }) }, bare) {}
      await open([Row]);
      const rows = Array.from({ length: count }, (_, n) => ({ n }));
      await expect(Row.createMany([...rows, { n: 0 }])).rejects.toThrow(UniqueViolationError);
      const made = await Row.createMany(rows);
      expect(
        await Row.query()
          .whereIn(
            'id',
            made.map(({ id }) => id),
          )
          .count(),
      ).toBe(count);
      expect((await Row.findOrFail(made.at(-1).id)).n).toBe(count - 1);
    },
  );

  it('makes one row from racing firstOrCreate and updateOrCreate, inside transactions too', async () => {
    const db = await open();
    const attempts = [() => User.firstOrCreate({ email }), () => User.updateOrCreate({ email }, { countryId: 2 })];
    const users = await Promise.all(
      [...attempts, ...attempts].flatMap((attempt) => [attempt(), db.transaction(attempt)]),
    );
    expect([new Set(users.map(({ id }) => id)).size, await User.query().pluck('countryId')]).toEqual([1, [2]]);
  });

  it('upserts the named attributes', async () => {
    await open();
    await User.create({ email, password: 'kept' });
    await User.upsert(
      [
        { email, countryId: 1, password: 'new' },
        { email: 'bo@example.com', countryId: 2 },
      ],
      'email',
      ['countryId'],
    );
    expect(
      await User.query()
        .orderBy('id')
        .rows(({ countryId, password }) => ({ countryId, password })),
    ).toEqual([
      { countryId: 1, password: 'kept' },
      { countryId: 2, password: 'hunter2' },
    ]);
  });

  it('tells listeners, observers and the dispatcher, and can be cancelled', async () => {
    await open();
    const [user] = await makeUsers(1);
    const heard = [];
    const names = [
      'saving',
      'creating',
      'created',
      'saved',
      'updating',
      'updated',
      'deleting',
      'deleted',
      'restoring',
      'restored',
    ];
    onTestFinished(Post.observe(Object.fromEntries(names.map((name) => [name, () => heard.push(name)]))));
    onTestFinished(Post.on('creating', ({ title }) => title !== 'no'));
    const events = new EventDispatcher();
    events.listen(ModelCreated, () => heard.push('by class'));
    events.listen('model.created', () => heard.push('by name'));
    Model.setEventDispatcher(events);
    onTestFinished(() => Model.setEventDispatcher(undefined));

    const post = await user.posts().create({ title: 'a' });
    await post.update({ views: 1 });
    await post.delete();
    expect(heard.join()).toBe(
      'saving,creating,created,by class,by name,saved,saving,updating,updated,saved,deleting,deleted',
    );
    await post.restore();
    expect([heard.at(-1), await user.posts().make({ title: 'no' }).save(), await Post.query().count()]).toEqual([
      'restored',
      false,
      1,
    ]);
  });

  it('takes UUID and composite keys', async () => {
    class Token extends model('tokens', { id: t.uuid().default(() => crypto.randomUUID()) }, bare) {}
    class Seat extends model(
      'seats',
      { row: t.string(), number: t.int(), name: t.string() },
      { primaryKey: ['row', 'number'] },
    ) {}
    await open([Token, Seat]);
    const { id } = await Token.create({});
    expect((await Token.findOrFail(id)).id).toBe(id);
    await Seat.createMany([1, 2].map((number) => ({ row: 'A', number, name: 'free' })));
    await (await Seat.findOrFail(['A', 2])).update({ name: 'taken' });
    await (await Seat.findOrFail(['A', 1])).delete();
    expect(await Seat.query().pluck('name')).toEqual(['taken']);
  });

  it('is encoded without hidden fields, and with what was loaded', async () => {
    await open();
    const post = await factory(Post, (n) => ({ title: `Post ${n}`, authorId: factory(User, () => ({ email })) }))
      .state({ views: 3 })
      .create();
    const Summary = Post.pick('title').extend({ author: User.pick('email') });
    expect(() => toNative(Summary, post)).toThrow(/author.*load/s);
    await post.load('author');
    expect(toNative(Summary, post)).toEqual({ title: 'Post 1', author: { email } });
    expect(post.toJSON()).toMatchObject({ views: 3, author: { email }, createdAt: post.createdAt.toISOString() });
    expect(JSON.stringify([post, post.toMap()])).not.toContain('hunter2');
  });

  it('names a class field that shadows an attribute, and a field that is named like a member', async () => {
    class Shadowed extends model('users', { email: t.string() }) {
      email = '';
    }
    await open();
    await makeUsers(1);
    await expect(Shadowed.find(1)).rejects.toThrow('Shadowed.email shadows the attribute');
    expect(() => model('x', { save: t.int() })).toThrow(
      expect.objectContaining({ hint: expect.stringContaining('column(') }),
    );
  });
});

import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as tick } from 'node:timers/promises';
import { column, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { has, startFaultProxy } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect, emptyDatabases, failure, gate } from '../../database/test/open.js';
import { Country, makeUsers, modelDatabases, Post, Role, User, watching } from './blog.js';

const upTo = (count) => Array.from({ length: count }, (_, n) => n + 1);
const bare = { timestamps: false } as const;

/** The statements that reach the server from here on. */
const sentBy = (db) => vi.spyOn(db.$engine.driver, 'run').mock.calls;

/** Keeps a transaction open until the test ends, so that no read finds the database idle. */
function keepBusy(db) {
  const end = gate();
  const holding = db.transaction(() => end.opened);
  onTestFinished(() => end.open() ?? holding);
}

describe.skipIf(!has.postgres)('reads of one tick on postgres', () => {
  const open = modelDatabases('postgres');
  const emptyDatabase = emptyDatabases('postgres');

  async function blog() {
    const db = await open();
    await Country.createMany([{ name: 'Norway' }, { name: 'Chile' }]);
    const roles = await Role.createMany(upTo(4).map((n) => ({ name: `role ${n}` })));
    for (const user of await makeUsers(8)) {
      await user.update({ countryId: user.id % 3 || null, settings: { tags: [`${user.id}`] } });
      await user.posts().createMany(upTo(user.id % 4).map((n) => ({ title: `${user.id}.${n}`, views: n })));
      await user.roles().attach(roles.slice(user.id % 5));
    }
    await Post.query().where('id', 2).delete();
    return db;
  }

  it('go as one statement after the first, and are each reported in their own context', async () => {
    const db = await blog();
    const [context, reported, sent] = [new AsyncLocalStorage(), [], sentBy(db)];
    db.onQuery(({ bindings }) => reported.push([context.getStore(), ...bindings]));

    const users = await Promise.all(upTo(10).map((id) => context.run(id, () => User.find(id))));

    expect(users.map((user) => user?.id)).toEqual([...upTo(8), undefined, undefined]);
    expect(sent.map(([{ bindings }]) => bindings)).toEqual([[1], [upTo(10).slice(1)]]);
    expect(reported.sort(([a], [b]) => a - b)).toEqual(upTo(10).map((id) => [id, id]));
  });

  it('give what each gives alone, with as many queries counted, for any mix', async () => {
    const db = await blog();
    const id = fc.integer({ min: 0, max: 10 });
    const some = fc.uniqueArray(id, { maxLength: 4 });
    const users = (ids) => User.query().whereIn('id', ids).orderBy('id');
    const read = fc.oneof(
      fc.tuple(fc.constantFrom(User, Post), id).map(
        ([Model, key]) =>
          () =>
            Model.find(key),
      ),
      id.map((key) => () => User.resolveRouteBinding(`u${key}@example.com`, { parameter: 'user', field: 'email' })),
      id.map((key) => () => Post.resolveRouteBinding(`${key}`, { parameter: 'post' })),
      id.map((least) => () => Post.query().where('id', '>', least).count()),
      some.map((ids) => () => users(ids).with('posts.author').with('roles').with('country').get()),
      fc.tuple(some, fc.nat(2), fc.constantFrom('limit', 'offset', 'where', 'select')).map(([ids, n, how]) => () => {
        const args = { where: ['views', '>', n], select: [n ? 'title' : 'authorId'] }[how] ?? [n];
        return users(ids)
          .with('posts', (posts) => posts[how](...args))
          .get();
      }),
      some.map(
        (ids) => () => Country.query().whereIn('id', ids).orderBy('id').with('firstProfile').withCount('posts').get(),
      ),
    );
    const shown = (work) => work().then((found) => JSON.stringify(found));
    const sent = sentBy(db);
    let saved = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(read, fc.boolean()), { maxLength: 25, size: 'max' }), async (reads) => {
        const alone = await watching(db, async () => {
          const answers = [];
          for (const [work] of reads) answers.push(await shown(work));
          return answers;
        });
        const before = sent.length;
        const together = await watching(db, () =>
          Promise.all(reads.map(([work, waits]) => (waits ? tick().then(() => shown(work)) : shown(work)))),
        );
        const texts = ({ sql }) => sql.map((text) => text.replace(/\$\d+/g, '?')).sort();
        expect([together.result, texts(together)]).toEqual([alone.result, texts(alone)]);
        saved += together.count - (sent.length - before);
      }),
      { numRuns: 30 },
    );
    expect(saved).toBeGreaterThan(30);
  });

  it('see every commit that came before them, also of another process', async () => {
    const db = await blog();
    const other = connect(db.$engine.settings.url);
    let committed = 1;
    let isWriting = true;
    const reader = async (read) => {
      while (isWriting) {
        const least = committed;
        expect(await read()).toBeGreaterThanOrEqual(least);
      }
    };
    const reads = [
      async () => (await Post.find(1)).views,
      () => Post.query().where('id', 1).max('views'),
      async () => (await User.query().with('posts').find(1)).toJSON().posts[0].views,
    ];
    const readers = Promise.all([...reads, ...reads, ...reads].map(reader));
    for (; committed < 60; committed++) await other.raw('update posts set views = ? where id = 1', [committed + 1]);
    isWriting = false;
    await readers;
  });

  it('share nothing with a transaction, and give each caller an instance of its own', async () => {
    const db = await blog();
    const [inside, ...outside] = await db.transaction(async () => {
      await User.query().where('id', 1).update({ countryId: 2 });
      return Promise.all([User.find(1), ...upTo(2).map(() => db.outsideTransaction(() => User.find(1)))]);
    });
    outside[0].settings.tags.push('mine');
    expect([inside.countryId, ...outside.map((user) => [user.countryId, user.isDirty()])]).toEqual([
      2,
      [1, true],
      [1, false],
    ]);
  });

  it('fail only for the caller whose key or row is bad', async () => {
    class Word extends model('words', { text: column(t.string(), { unique: true }), size: t.int() }, bare) {}
    const db = await open([]);
    await db.raw(`create table spelt (id integer primary key, text text, size text);
      insert into spelt values (1, 'a', '1'), (2, 'b', 'many'), (3, 'c', '99999999999999999');
      create view words as select id, text, size::bigint as size from spelt`);
    keepBusy(db);
    const outcomes = (all) =>
      Promise.all(
        all.map((each) =>
          each.then(
            (word) => word?.id,
            ({ code }) => code,
          ),
        ),
      );
    const byText = (text) => Word.resolveRouteBinding(text, { parameter: 'word', field: 'text' });

    expect(await outcomes([1, 2, 3, 'x', 4].map((id) => Word.find(id)))).toEqual([
      1,
      'E_INVALID_VALUE',
      'E_CAST',
      'E_INVALID_QUERY',
      undefined,
    ]);
    expect(await outcomes(['a', 'nul\0', 'a'].map(byText))).toEqual([1, undefined, 1]);
  });

  it('all hear of a lost connection, once, and the next get a new one', async () => {
    const { directUrl } = await emptyDatabase();
    const proxy = await startFaultProxy(Number(new URL(directUrl).port));
    onTestFinished(() => proxy.close());
    const db = connect(proxy.through(directUrl));
    Model.useDatabase(db);
    await db.createTables([Role]);
    await Role.createMany([{ name: 'a' }, { name: 'b' }]);
    keepBusy(db);
    const find = () =>
      Promise.all(
        upTo(2).map((id) =>
          Role.find(id).then(
            ({ name }) => name,
            ({ code }) => code,
          ),
        ),
      );

    proxy.loseReply((request) => request.includes('roles'));

    expect([await find(), await find()]).toEqual([Array(2).fill('E_DATABASE_CONNECTION_LOST'), ['a', 'b']]);
  });

  it('leave it to the database which spellings of a key match', async () => {
    class Code extends model('codes', { code: t.string() }, { ...bare, primaryKey: 'code' }) {}
    const db = await open([]);
    await db.raw(`create collation loose (provider = icu, locale = 'und-u-ks-level1-ka-shifted', deterministic = false);
      create table codes (code text collate loose primary key); insert into codes values ('a-b'), ('c')`);
    keepBusy(db);
    const find = (...keys) => Promise.all(keys.map(async (key) => (await Code.find(key))?.code));

    expect(await find('a-b', 'AB', 'd')).toEqual(['a-b', 'a-b', undefined]);
    expect(await find('C', 'a-b')).toEqual(['c', 'a-b']);
  });

  it("keep each caller to its own global scope's rows", async () => {
    const reader = new AsyncLocalStorage();
    class Note extends model('notes', { owner: t.int() }, bare) {}
    Note.addGlobalScope('own', (notes) => notes.where('owner', reader.getStore()));
    const db = await open([Note]);
    await Note.createMany([1, 1, 2, 2].map((owner) => ({ owner })));
    keepBusy(db);
    const sent = sentBy(db);

    const seen = await Promise.all(
      [1, 2].map((owner) => reader.run(owner, () => Promise.all(upTo(4).map(async (id) => (await Note.find(id))?.id)))),
    );

    expect([seen.map((ids) => ids.filter(Boolean)), sent.length]).toEqual([
      [
        [1, 2],
        [3, 4],
      ],
      2,
    ]);
  });

  it('run scopes at the call, and never again for a caller whose context has changed since', async () => {
    const request = new AsyncLocalStorage();
    class Note extends model('notes', { folderId: t.int(), owner: t.int() }, bare) {}
    class Folder extends model('folders', { name: t.string() }, bare) {
      notes() {
        return this.hasMany(Note);
      }
    }
    Note.addGlobalScope('own', (notes) => notes.when(request.getStore()?.owner, (all, id) => all.where('owner', id)));
    Folder.addGlobalScope('counted', (folders) => folders.withCount('notes'));
    const db = await open([Folder, Note]);
    await Folder.createMany([{ name: 'a' }, { name: 'b' }]);
    await Note.createMany([1, 2].flatMap((folderId) => [1, 2].map((owner) => ({ folderId, owner }))));
    keepBusy(db);
    const stores = [{ owner: 1 }, { owner: 1 }];

    const finding = stores.map((store, place) => request.run(store, () => Folder.find(place + 1)));
    stores[0].owner = undefined;

    expect((await Promise.all(finding)).map(({ notesCount }) => notesCount)).toEqual([1, 1]);
  });

  it("each run the user's own SQL", async () => {
    const db = await blog();
    await db.raw('create sequence turns');
    keepBusy(db);
    const turn = () => User.query().where('id', 1).whereRaw("(select nextval('turns')) % 2 = 0").exists();
    expect((await Promise.all(upTo(4).map(turn))).sort()).toEqual([false, false, true, true]);
  });

  it('are answered under fake timers, and before the database closes', async () => {
    const db = await blog();
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const finding = Promise.all(upTo(3).map((id) => User.find(id)));
    expect([await failure(db.close()), (await finding).map(({ id }) => id)]).toEqual([undefined, upTo(3)]);
  });
});

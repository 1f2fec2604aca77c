import { column, ModelNotFoundError, model, UniqueViolationError } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeUsers, modelDatabases, Post, Role, User } from './blog.js';

const bare = { timestamps: false };

describe.each(dialects)('writes on %s', (dialect) => {
  const open = modelDatabases(dialect);

  describe('to a pivot', () => {
    class Song extends model('songs', {}, { softDeletes: true }) {}
    class Entry extends model(
      'entries',
      { listId: t.int(), songId: t.int(), side: t.string().default('a'), position: t.int().nullable() },
      {
        softDeletes: true,
        unique: [
          ['listId', 'songId'],
          ['listId', 'position'],
        ],
      },
    ) {}
    class List extends model('lists', {}) {
      songs() {
        return this.belongsToMany(Song, Entry);
      }
    }
    async function songs() {
      await open([Song, Entry, List]);
      await Song.createMany([{}, {}, {}]);
      return (await List.create({})).songs();
    }

    it.each(['attach', 'sync', 'toggle'])(
      'report a conflict that is not the pair, and change nothing: %s',
      async (method) => {
        const relation = await songs();
        await relation.attach(1);
        await expect(relation[method]([2, 3], { position: 1 })).rejects.toThrow(UniqueViolationError);
        expect(await relation.pluck('id')).toEqual([1]);
      },
    );

    it('bring back a soft-deleted row that has the place', async () => {
      const relation = await songs();
      await relation.attach(1, { position: 1 });
      await Entry.query().delete();
      expect(await relation.sync([1, 2], { side: 'b' })).toEqual({ attached: [1, 2], detached: [] });
      expect(await Entry.query().orderBy('id').pluck('side')).toEqual(['b', 'b']);
    });

    it('give new rows the value that the relation asks for, and report a pair that it hides', async () => {
      const relation = await songs();
      const flip = relation.wherePivot('side', 'b');
      await relation.attach(1);
      expect([await flip.sync([2]), await flip.sync([2])]).toMatchObject([{ attached: [2] }, { attached: [] }]);
      await expect(flip.attach(1)).rejects.toThrow(UniqueViolationError);
      expect(await flip.pluck('id')).toEqual([2]);
    });

    it('keep the row of a soft-deleted model, unless that is asked for too', async () => {
      const relation = await songs();
      await relation.attach([1, 2]);
      await Song.query().where('id', 1).delete();
      expect([await relation.sync([1]), await relation.withTrashed().detach()]).toEqual([
        { attached: [], detached: [2] },
        1,
      ]);
    });

    it('detach a soft-deleted model that is named', async () => {
      const relation = await songs();
      await relation.attach([1, 2]);
      const song = await Song.findOrFail(1);
      await song.delete();
      expect([await relation.detach(1), await relation.detach(song)]).toEqual([0, 1]);
    });

    it("keep to a scope of the pivot's that names a column without its table", async () => {
      const relation = await songs();
      await relation.attach([1, 2, 3]);
      onTestFinished(Entry.addGlobalScope('early', (query) => query.whereRaw('id < 3')));
      expect([await relation.count(), await relation.detach()]).toEqual([2, 2]);
    });

    it("keep to the pivot's scope row by row, where its table has a pair twice", async () => {
      const Link = model(
        'links',
        { userId: t.int(), roleId: t.int(), tenant: t.int() },
        { primaryKey: ['userId', 'roleId'], ...bare },
      );
      const db = await open();
      await db.raw(
        'create table links (user_id int, role_id int, tenant int); insert into links values (1, 1, 1), (1, 1, 2)',
      );
      Link.addGlobalScope('tenant', (query) => query.where('tenant', 1));
      await Role.create({ name: 'a' });
      const roles = (await makeUsers(1))[0].belongsToMany(Role, Link);
      expect([await roles.count(), await roles.detach()]).toEqual([1, 1]);
    });

    it('match keys as their collation does', async () => {
      class Label extends model('labels', { name: t.string() }, { primaryKey: 'name', ...bare }) {}
      class Note extends model('notes', {}, bare) {
        labels() {
          return this.belongsToMany(Label, { fields: { weight: t.int().default(0) } });
        }
      }
      const db = await open([Note]);
      const text = {
        sqlite: 'text collate nocase',
        postgres: 'citext',
        mysql: 'varchar(9) collate utf8mb4_unicode_ci',
      }[dialect];
      await db.raw(`${dialect === 'postgres' ? 'create extension citext;' : ''} create table labels (name ${text} primary key);
        create table label_note (note_id int, label_name ${text}, weight int, primary key (note_id, label_name));
        insert into labels values ('PHP'); insert into label_note values (1, 'php', 7)`);
      const labels = (await Note.create({})).labels();
      await labels.attach('PHP');
      // MySQL's collation ignores accents too.
      const other = dialect === 'mysql' ? 'PHQ' : 'PHṔ';
      expect(await labels.toggle([other])).toMatchObject({ attached: [other] });
      expect(await labels.detach(other)).toBe(1);
      expect([await labels.sync(await labels.get()), await db.table('label_note').pluck('weight')]).toEqual([
        { attached: [], detached: [] },
        [7],
      ]);
    });

    it('without a model keep to a limit', async () => {
      await open();
      const [user] = await makeUsers(1);
      await user.roles().attach(await Role.createMany(['a', 'b', 'c'].map((name) => ({ name }))));
      expect([await user.roles().offset(1).limit(1).detach(), await user.roles().pluck('name')]).toEqual([
        1,
        ['a', 'c'],
      ]);
    });
  });

  describe('by upsert', () => {
    class Doc extends model(
      'docs',
      { tenant: t.int().default(1), slug: t.string().max(99), body: t.string() },
      { softDeletes: true },
    ) {}
    const all = () => Doc.query().withoutGlobalScopes().withTrashed().orderBy('id').pluck('body');
    async function openDocs(where = '') {
      const db = await open([Doc]);
      await db.raw(`create unique index docs_slug on docs (slug) ${where}`);
      onTestFinished(Doc.addGlobalScope('tenant', (query) => query.whereRaw('tenant = 1')));
      return db;
    }

    it.each([
      ['a scope', { tenant: 2 }],
      ['a soft delete', { deletedAt: new Date() }],
    ])('refuse a row that %s hides, and write none', async (_, hidden) => {
      await openDocs();
      await Doc.create({ slug: 'a', body: 'theirs', ...hidden });
      const rows = ['b', 'a'].map((slug) => ({ slug, body: 'mine' }));
      await expect(Doc.upsert(rows, 'slug')).rejects.toThrow(UniqueViolationError);
      expect(await all()).toEqual(['theirs']);
    });

    it('refuse a hidden row that only the index takes for the same', async () => {
      const Row = model('rows', { at: t.dateTime(), name: t.string(), n: t.int() }, { softDeletes: true });
      const db = await open([Row]);
      const key = dialect === 'postgres' ? 'at' : 'name';
      await db.raw(
        {
          sqlite: 'create unique index loose on rows (name collate nocase)',
          postgres: 'alter table rows alter at type timestamp(0), add unique (at)',
          mysql: 'create unique index loose on rows (name(1))',
        }[dialect],
      );
      await Row.create({ at: new Date(0), name: 'a', n: 1, deletedAt: new Date() });
      await expect(Row.upsert([{ at: new Date(100), name: 'A', n: 2 }], key)).rejects.toThrow(UniqueViolationError);
    });

    // MySQL's triggers cannot skip a row.
    it.skipIf(dialect === 'mysql')('take a row that a trigger leaves as it is for no conflict', async () => {
      const db = await openDocs();
      await Doc.create({ slug: 'a', body: 'same' });
      await db.raw(
        dialect === 'sqlite'
          ? 'create trigger same before update on docs begin select raise(ignore); end'
          : `create function same() returns trigger language plpgsql as $$ begin return null; end $$;
             create trigger same before update on docs for each row execute function same()`,
      );
      expect(
        await Doc.upsert(
          ['a', 'b'].map((slug) => ({ slug, body: 'same' })),
          'slug',
        ),
      ).toBe(1);
    });

    it('restore a row where they write deletedAt', async () => {
      await openDocs();
      await Doc.create({ slug: 'a', body: 'old', deletedAt: new Date() });
      expect(await Doc.upsert([{ slug: 'a', body: 'new', deletedAt: null }], 'slug')).toBe(1);
      expect(await Doc.query().pluck('body')).toEqual(['new']);
    });

    // MySQL has no partial indexes.
    it.skipIf(dialect === 'mysql')('use an index of the rows that are not deleted', async () => {
      await openDocs('where deleted_at is null');
      await Doc.create({ slug: 'a', body: 'deleted', deletedAt: new Date() });
      for (const body of ['first', 'second']) expect(await Doc.upsert([{ slug: 'a', body }], 'slug')).toBe(1);
      expect(await all()).toEqual(['deleted', 'second']);
    });

    it.each([
      // MySQL cannot index JSON.
      ...(dialect === 'mysql'
        ? []
        : [
            [t.record(t.int()), [{ a: 1, b: 2 }, { a: 2 }, { b: 2, a: 1 }]],
            [t.list(t.string()), [['a,b'], ['a', 'b'], ['a,b']]],
          ]),
      [t.decimal(6, 2), ['1.5', '1.05', '1.50']],
      [t.bigint(), [2n ** 60n, 2n ** 60n + 1n, 2n ** 60n]],
      [t.bytes(), [Uint8Array.of(1), Uint8Array.of(2), Uint8Array.of(1)]],
    ])('tell keys apart by value, and keep the later of two: %#', async (type, keys) => {
      const Row = model('rows', { key: column(type, { unique: true }), n: t.int() }, bare);
      await open([Row]);
      expect(
        await Row.upsert(
          keys.map((key, n) => ({ key, n })),
          'key',
        ),
      ).toBe(2);
      expect(await Row.query().orderBy('n').pluck('n')).toEqual([1, 2]);
    });
  });

  it('refuse groups that are not rows', async () => {
    await open();
    await makeUsers(2);
    const grouped = User.query().having((c) => c.id.count().gt(5));
    for (const query of [grouped, grouped.groupBy('countryId')])
      await expect(query.delete()).rejects.toThrow('not rows of users');
    expect(await User.query().count()).toBe(2);
  });

  it('make one row of a model that is saved twice at once, with the edit in between', async () => {
    await open();
    const created = [];
    onTestFinished(User.on('created', (user) => created.push(user.id)));
    const user = new User({ email: 'ann@example.com' });
    const first = user.save();
    await Promise.all([first, user.save(), Promise.resolve().then(() => user.update({ email: 'bo@example.com' }))]);
    expect([await User.query().pluck('email'), created, user.isDirty()]).toEqual([['bo@example.com'], [1], false]);
  });

  it('let a listener save the model again', async () => {
    await open();
    onTestFinished(User.on('created', (user) => user.update({ countryId: user.id })));
    await makeUsers(2);
    await User.create({ email: 'ann@example.com' });
    expect(await User.query().orderBy('id').pluck('countryId')).toEqual([1, 2, 3]);
  });

  // MySQL's triggers cannot skip a row.
  it.skipIf(dialect === 'mysql')('save no row where a trigger skips one', async () => {
    const db = await open();
    await db.raw(
      dialect === 'sqlite'
        ? "create trigger skip before insert on roles when new.name = 'skip' begin select raise(ignore); end"
        : `create function skip() returns trigger language plpgsql as $$ begin return null; end $$;
           create trigger skip before insert on roles for each row when (new.name = 'skip') execute function skip()`,
    );
    for (const names of [['skip'], ['skip', 'kept']])
      await expect(Role.createMany(names.map((name) => ({ name })))).rejects.toMatchObject({ code: 'E_ROW_SKIPPED' });
    expect(await Role.query().count()).toBe(0);
  });

  it('restore a row that was deleted after the model was read', async () => {
    await open();
    const post = await (await makeUsers(1))[0].posts().create({ title: 'a' });
    await Post.query().delete();
    expect([await post.restore(), await Post.query().count()]).toEqual([true, 1]);
  });

  it('leave no old owner loaded after associate and dissociate', async () => {
    await open();
    const [ann, bo] = await makeUsers(2);
    const post = await ann.posts().create({ title: 'a' });
    const image = await (await post.images().create({ url: 'x' })).load('owner');
    const narrowed = await Post.query()
      .with('author', (author) => author.select('id'))
      .firstOrFail();
    await post.load('author');

    for (const relation of [post.author(), narrowed.author(), image.owner()]) relation.associate(bo);

    expect([post.related.author, image.related.owner, narrowed.toJSON().author]).toEqual([bo, bo, undefined]);
    image.owner().dissociate();
    expect(image.related.owner).toBeNull();
  });

  it('do not bring a deleted row back by update, unless the delete was rolled back', async () => {
    const db = await open();
    const role = await Role.create({ name: 'a' });
    await db.transaction(() => role.delete().then(() => Promise.reject(new Error('undone')))).catch(() => {});
    expect(await role.update({ name: 'b' })).toBe(true);
    await role.delete();
    await expect(role.update({ name: 'c' })).rejects.toThrow(ModelNotFoundError);
    expect(await Role.query().count()).toBe(0);
  });

  it('attach and sync in the order given', async () => {
    class Clip extends model('clips', {}) {
      roles() {
        return this.belongsToMany(Role);
      }
    }
    const db = await open([
      Clip,
      Role,
      model('clip_role', { clipId: t.int(), roleId: t.int() }, { timestamps: false }),
    ]);
    const [one, other] = await Clip.createMany([{}, {}]);
    await Role.createMany([{ name: 'a' }, { name: 'b' }, { name: 'c' }]);
    await one.roles().attach([3, 1, 2]);
    await other.roles().sync([2, 3, 1]);
    expect((await db.table('clip_role').orderBy('id').pluck('role_id')).map(Number)).toEqual([3, 1, 2, 2, 3, 1]);
  });

  it.runIf(dialect === 'postgres')('find and set a wider decimal by the value that it shows', async () => {
    const Row = model('rows', { price: column(t.decimal(6, 2), { type: 'decimal(12, 4)' }) }, { timestamps: false });
    const db = await open([Row]);
    await db.raw('insert into rows (price) values (2.675), (12345678)');
    const rows = await Row.query().orderBy('id').get();
    expect(rows.map((row) => row.toJSON().price)).toEqual(['2.675', '12345678.00']);
    expect(await Row.query().where('price', rows[0].price).pluck('id')).toEqual([1]);
    await rows[0].update({ price: '2.68' });
    expect(await Row.query().where('price', '2.68').pluck('id')).toEqual([1]);
  });

  it('keep the new order of a set', async () => {
    const Row = model('rows', { tags: t.set(t.string()), inner: t.object({ ids: t.list(t.set(t.int())) }) });
    await open([Row]);
    const row = await Row.create({ tags: new Set(['a', 'b']), inner: { ids: [new Set([1, 2])] } });
    await row.update({ tags: new Set(['b', 'a']), inner: { ids: [new Set([2, 1])] } });
    const { tags, inner } = await Row.findOrFail(row.id);
    expect([...tags, ...inner.ids[0], row.isDirty()]).toEqual(['b', 'a', 2, 1, false]);
  });

  it('go through a bare pivot that holds a numeric key as text, where its fields say so', async () => {
    class Clip extends model('clips', {}) {
      roles() {
        return this.morphToMany(Role, 'holder', { fields: { holderId: t.string() } });
      }
    }
    const db = await open([Clip, Role]);
    await db.raw('create table holders (role_id int, holder_type text, holder_id varchar(36))');
    const [clip] = await Clip.createMany([{}, {}]);
    await clip.roles().sync([await Role.create({ name: 'a' })]);
    const clips = await Clip.query().with('roles').withCount('roles').orderBy('id').get();
    expect(clips.flatMap(({ related, rolesCount }) => [related.roles.length, rolesCount])).toEqual([1, 1, 0, 0]);
  });
});

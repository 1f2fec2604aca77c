import { Database, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { eq, relations, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, numeric, pgTable, text } from 'drizzle-orm/pg-core';
import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import * as objection from 'objection';
import pg from 'pg';
import { compareCalls } from '../support/compare.mjs';

const url = process.env.BENCH_POSTGRES;
const db = new Database({ url });
Model.useDatabase(db);
await db.raw(`
  create table artists (id int primary key, name text not null);
  create table albums (id int primary key, artist int not null, title text not null);
  create table tracks (id int primary key, album int not null, name text not null, composer text, milliseconds int not null, price numeric(10, 2) not null);
  insert into artists select n, 'Artist ' || n from generate_series(1, 275) n;
  insert into albums select n, 1 + n % 275, 'Album ' || n from generate_series(1, 350) n;
  insert into tracks select n, 1 + n % 350, 'Track ' || n, nullif('Composer ' || n % 4, 'Composer 0'), n * 100, 0.99 from generate_series(1, 3500) n;
  create index on albums (artist);
  create index on tracks (album);
  analyze`);

const bare = { timestamps: false };
class Track extends model(
  'tracks',
  { album: t.int(), name: t.string(), composer: t.string().nullable(), milliseconds: t.int(), price: t.decimal(10, 2) },
  bare,
) {}
class Album extends model('albums', { artist: t.int(), title: t.string() }, bare) {
  tracks() {
    return this.hasMany(Track, 'album');
  }
}
class Artist extends model('artists', { name: t.string() }, bare) {
  albums() {
    return this.hasMany(Album, 'artist');
  }
}

const pool = new pg.Pool({ connectionString: url });
const kysely = new Kysely({ dialect: new PostgresDialect({ pool }) });

const artists = pgTable('artists', { id: integer().primaryKey(), name: text() });
const albums = pgTable('albums', { id: integer().primaryKey(), artist: integer(), title: text() });
const tracks = pgTable('tracks', {
  id: integer().primaryKey(),
  album: integer(),
  name: text(),
  composer: text(),
  milliseconds: integer(),
  price: numeric(),
});
const orm = drizzle(pool, {
  schema: {
    artists,
    albums,
    tracks,
    ofArtists: relations(artists, ({ many }) => ({ albums: many(albums) })),
    ofAlbums: relations(albums, ({ one, many }) => ({
      owner: one(artists, { fields: [albums.artist], references: [artists.id] }),
      tracks: many(tracks),
    })),
    ofTracks: relations(tracks, ({ one }) => ({
      owner: one(albums, { fields: [tracks.album], references: [albums.id] }),
    })),
  },
});

const builder = knex({ client: 'pg', connection: url });
objection.Model.knex(builder);
const objectionModel = (table, name, modelClass, key) =>
  class extends objection.Model {
    static tableName = table;
    static relationMappings = name && {
      [name]: {
        relation: objection.Model.HasManyRelation,
        modelClass,
        join: { from: `${table}.id`, to: `${name}.${key}` },
      },
    };
  };
const ObjectionArtist = objectionModel(
  'artists',
  'albums',
  objectionModel('albums', 'tracks', objectionModel('tracks'), 'album'),
  'artist',
);

// AsyncLocalStorage slows every promise once it has been used, and any real application has used it.
await db.transaction(() => Track.find(1));

const key = (i) => 1 + (i % 3500);
const byKey = orm
  .select()
  .from(tracks)
  .where(eq(tracks.id, sql.placeholder('id')))
  .prepare('drizzle_by_key');
await compareCalls('Model by key, on PostgreSQL', {
  Keelson: (i) => Track.find(key(i)),
  'Drizzle, prepared': async (i) => (await byKey.execute({ id: key(i) }))[0],
  Drizzle: async (i) =>
    (
      await orm
        .select()
        .from(tracks)
        .where(eq(tracks.id, key(i)))
    )[0],
  Kysely: (i) => kysely.selectFrom('tracks').selectAll().where('id', '=', key(i)).executeTakeFirst(),
  'pg, prepared': async (i) =>
    (await pool.query({ name: 'by_key', text: 'select * from tracks where id = $1', values: [key(i)] })).rows[0],
});

const all = orm.select().from(tracks).prepare('drizzle_all');
await compareCalls('3,500 rows into models', {
  Keelson: () => Track.all(),
  'Drizzle, prepared': () => all.execute(),
  'pg, prepared': async () => (await pool.query({ name: 'all', text: 'select * from tracks' })).rows,
});

const byId = (_, value) =>
  Array.isArray(value) ? value.toSorted((a, b) => a.id - b.id) : /^[\d.]+$/.test(value) ? Number(value) : value;
const nested = orm.query.artists.findMany({ with: { albums: { with: { tracks: true } } } }).prepare('drizzle_nested');
await compareCalls(
  'Eager loading two levels: 275, 350 and 3,500 rows',
  {
    Keelson: () => Artist.query().with('albums.tracks').get(),
    'Drizzle, prepared': () => nested.execute(),
    Objection: () => ObjectionArtist.query().withGraphFetched('albums.tracks').execute(),
  },
  { plain: (rows) => JSON.parse(JSON.stringify(rows), byId) },
);

await db.raw('drop table artists, albums, tracks');
await Promise.all([db.close(), pool.end(), builder.destroy()]);

import { readFileSync } from 'node:fs';
import { column, Database, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { createDatabase, dialects, has, testData } from '@test/support';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readingStandardSql } from '../../database/test/in-mysql.js';
import { watching } from './blog.js';

describe.skipIf(!has.testData).each(dialects)('Chinook on %s', (dialect) => {
  // The PostgreSQL script has snake_case names. SQLite's has the same in PascalCase, and SQLite ignores case.
  const spelled = (text) => (dialect === 'sqlite' ? text.replaceAll('_', '') : text);
  const table = (name, fields, primaryKey = `${name}_id`.replace(/_(.)/g, (_, letter) => letter.toUpperCase())) => {
    const all = { ...Object.fromEntries([primaryKey].flat().map((key) => [key, t.int()])), ...fields };
    const named = Object.entries(all).map(([key, type]) => [
      key,
      dialect === 'sqlite' ? column(type, { name: key[0].toUpperCase() + key.slice(1) }) : type,
    ]);
    return model(spelled(name), Object.fromEntries(named), { primaryKey, timestamps: false });
  };
  const money = t.decimal(10, 2);

  class Artist extends table('artist', { name: t.string() }) {
    albums() {
      return this.hasMany(Album, 'artistId').orderBy('albumId');
    }
    tracks() {
      return this.hasManyThrough(Track, Album, 'artistId', 'albumId');
    }
  }
  class Album extends table('album', { title: t.string(), artistId: t.int() }) {
    artist() {
      return this.belongsTo(Artist, 'artistId');
    }
    tracks() {
      return this.hasMany(Track, 'albumId').orderBy('trackId');
    }
  }
  class Track extends table('track', {
    name: t.string(),
    albumId: t.int(),
    genreId: t.int(),
    composer: t.string().nullable(),
    milliseconds: t.int(),
    unitPrice: money,
  }) {
    album() {
      return this.belongsTo(Album, 'albumId');
    }
    playlists() {
      return this.belongsToMany(Playlist, PlaylistTrack, 'trackId', 'playlistId');
    }
  }
  class Playlist extends table('playlist', { name: t.string() }) {
    tracks() {
      return this.belongsToMany(Track, PlaylistTrack, 'playlistId', 'trackId').orderBy('trackId');
    }
  }
  class PlaylistTrack extends table('playlist_track', {}, ['playlistId', 'trackId']) {}
  class Employee extends table('employee', {
    lastName: t.string(),
    reportsTo: t.int().nullable(),
    hireDate: t.dateTime(),
  }) {
    manager() {
      return this.belongsTo(Employee, 'reportsTo');
    }
    reports() {
      return this.hasMany(Employee, 'reportsTo').orderBy('employeeId');
    }
  }
  class Customer extends table('customer', { country: t.string() }) {
    invoices() {
      return this.hasMany(Invoice, 'customerId');
    }
  }
  class Invoice extends table('invoice', {
    customerId: t.int(),
    invoiceDate: t.dateTime(),
    billingCountry: t.string(),
    total: money,
  }) {}

  const by = (Class, key = Object.keys(Class.keys)[0]) => Class.query().orderBy(key);
  const cents = (amount) => Number(amount.replace('.', ''));
  const part = (format, at) => `cast(substr(cast(invoice_date as text), ${format}, ${at}) as int)`;
  const flat = async (query, rows) => (await query.get()).flatMap(rows);
  const walk = async (query) => {
    const all = [];
    for (let cursor = undefined; cursor !== null; ) {
      const page = await query.cursorPaginate({ cursor, perPage: 1000 });
      all.push(...page.data.map(({ trackId }) => trackId));
      cursor = page.nextCursor;
    }
    return all;
  };

  const QUESTIONS = [
    [
      'every track under its album and artist',
      3,
      () =>
        flat(by(Artist).with('albums.tracks'), (artist) =>
          artist.related.albums.flatMap(({ related }) => related.tracks.map(({ name }) => [artist.name, name])),
        ),
      'select r.name as a, t.name from artist r join album a on a.artist_id = r.artist_id join track t on t.album_id = a.album_id order by r.artist_id, a.album_id, t.track_id',
    ],
    [
      "every track's artist",
      3,
      () => flat(by(Track).with('album.artist'), ({ related }) => related.album.related.artist.name),
      'select r.name from track t join album a on t.album_id = a.album_id join artist r on a.artist_id = r.artist_id order by track_id',
    ],
    [
      "every album's artist, read in a loop",
      2,
      async () => {
        const names = [];
        for (const album of await by(Album).get()) names.push((await album.artist().get()).name);
        return names;
      },
      'select name from album a join artist r on a.artist_id = r.artist_id order by album_id',
    ],
    [
      'artists without an album',
      1,
      () => by(Artist).whereDoesntHave('albums').pluck('name'),
      'select name from artist where artist_id not in (select artist_id from album) order by artist_id',
    ],
    [
      'artists with a track of over 20 minutes',
      1,
      () =>
        by(Artist)
          .whereHas('albums.tracks', (tracks) => tracks.where('milliseconds', '>', 1_200_000))
          .pluck('artistId'),
      'select distinct artist_id from album a join track t on t.album_id = a.album_id where milliseconds > 1200000 order by 1',
    ],
    [
      'the five artists with most tracks',
      1,
      () =>
        flat(
          Artist.query().withCount('tracks').orderBy('tracksCount', 'desc').orderBy('artistId').limit(5),
          (artist) => [[artist.artistId, artist.tracksCount]],
        ),
      'select artist_id, count(*) from album a join track t on t.album_id = a.album_id group by 1 order by 2 desc, 1 limit 5',
    ],
    [
      "each album's longest track",
      2,
      () =>
        flat(
          by(Album).with('tracks', (tracks) => tracks.reorder().orderBy('milliseconds', 'desc').limit(1)),
          ({ related }) => related.tracks.map((track) => track.milliseconds),
        ),
      'select max(milliseconds) from track group by album_id order by album_id',
    ],
    [
      "every playlist's tracks",
      2,
      () =>
        flat(by(Playlist).with('tracks'), ({ related }) =>
          related.tracks.map((track) => [track.pivot.playlistId, track.trackId]),
        ),
      'select playlist_id, track_id from playlist_track order by 1, 2',
    ],
    [
      'the playlists of one track',
      2,
      async () => (await Track.findOrFail(1)).playlists().orderBy('playlistId').pluck('playlistId'),
      'select playlist_id from playlist_track where track_id = 1 order by 1',
    ],
    [
      'a row by its composite key',
      1,
      async () => [Object.values((await PlaylistTrack.findOrFail([8, 3402])).toJSON())],
      'select playlist_id, track_id from playlist_track where playlist_id = 8 and track_id = 3402',
    ],
    [
      "each employee's manager",
      2,
      () => flat(by(Employee).with('manager'), ({ related }) => related.manager?.lastName ?? null),
      'select m.last_name from employee e left join employee m on e.reports_to = m.employee_id order by e.employee_id',
    ],
    [
      'who is two levels below the top',
      3,
      () =>
        flat(by(Employee).whereNull('reportsTo').with('reports.reports'), ({ related }) =>
          related.reports.flatMap((middle) => middle.related.reports.map((low) => low.employeeId)),
        ),
      'select e.employee_id from employee e join employee m on e.reports_to = m.employee_id where m.reports_to = 1 order by m.employee_id, 1',
    ],
    [
      'who manages a manager',
      1,
      () => by(Employee).whereHas('reports.reports').pluck('employeeId'),
      'select distinct m.reports_to from employee e join employee m on e.reports_to = m.employee_id where m.reports_to is not null',
    ],
    ['the total of all invoices', 1, async () => [await Invoice.query().sum('total')], "select '2328.60'"],
    [
      'sales by country',
      1,
      async () =>
        (
          await Invoice.query()
            .groupBy('billingCountry')
            .having((c) => c.total.sum().gt('100.00'))
            .orderBy((c) => c.total.sum())
            .rows((c) => ({ country: c.billingCountry, sum: c.total.sum() }))
        ).map(({ country, sum }) => [country, cents(sum)]),
      'select billing_country, cast(round(sum(total) * 100) as int) from invoice group by 1 having sum(total) > 100 order by 2',
    ],
    [
      "each customer's spending",
      1,
      () => flat(by(Customer).withSum('invoices', 'total'), (customer) => cents(customer.invoicesSum)),
      'select cast(round(sum(total) * 100) as int) from invoice group by customer_id order by customer_id',
    ],
    [
      'invoices by year',
      1,
      async () =>
        (
          await Invoice.query()
            .groupBy((c) => c.invoiceDate.year)
            .orderBy((c) => c.invoiceDate.year)
            .rows((c) => ({ year: c.invoiceDate.year, n: c.invoiceId.count() }))
        ).map(Object.values),
      `select ${part(1, 4)}, count(*) from invoice group by 1 order by 1`,
    ],
    [
      'invoices on the first of a month',
      1,
      () =>
        by(Invoice)
          .where((c) => c.invoiceDate.day.eq(1))
          .pluck('invoiceId'),
      `select invoice_id from invoice where ${part(9, 2)} = 1 order by 1`,
    ],
    [
      'invoices from one instant to another, both included',
      1,
      () =>
        by(Invoice)
          .whereBetween('invoiceDate', [new Date('2021-01-01'), new Date('2021-01-03')])
          .pluck('invoiceId'),
      "select invoice_id from invoice where invoice_date between '2021-01-01 00:00:00' and '2021-01-03 00:00:00' order by 1",
    ],
    [
      'hire dates, which have no zone',
      1,
      () => flat(by(Employee), ({ hireDate }) => hireDate.toISOString().slice(0, 19).replace('T', ' ')),
      'select substr(cast(hire_date as text), 1, 19) from employee order by employee_id',
    ],
    [
      'names with a percent sign',
      1,
      () =>
        by(Track)
          .where((c) => c.name.contains('%'))
          .pluck('name'),
      "select name from track where replace(name, '%', '') <> name order by track_id",
    ],
    [
      "one artist's tracks, by a join",
      1,
      () =>
        by(Track)
          .join(Album, (track, album) => track.albumId.eq(album.albumId))
          .where(Album.columns().artistId.eq(1))
          .pluck('trackId'),
      'select track_id from track t join album a on t.album_id = a.album_id where artist_id = 1 order by 1',
    ],
    [
      'the third page of rock',
      2,
      async () => {
        const { data, total } = await by(Track).where('genreId', 1).paginate({ page: 3, perPage: 20 });
        return data.map(({ trackId }) => [trackId, total]);
      },
      'select track_id, count(*) over () from track where genre_id = 1 order by 1 limit 20 offset 40',
    ],
    [
      'all tracks by price and composer, by cursor',
      4,
      () => walk(Track.query().orderBy('unitPrice', 'desc').orderBy('composer').orderBy('trackId')),
      'select track_id from track order by unit_price desc, composer nulls last, track_id',
    ],
  ];

  let place;
  let db;
  beforeAll(async () => {
    place = await createDatabase(dialect);
    db = new Database({ url: place.url });
    Model.useDatabase(db);
    if (dialect === 'mysql') readingStandardSql(db);
    const script = readFileSync(
      testData('chinook', dialect === 'sqlite' ? 'Chinook_Sqlite.sql' : 'Chinook_PostgreSql.sql'),
      'utf8',
    );
    const escaped = dialect === 'mysql' ? script.replace(/\\(?!c )/g, '\\\\') : script;
    await db.raw(escaped.replace(/^\ufeff|^(DROP DATABASE|CREATE DATABASE|\\c).*$/gm, ''));
  });
  afterAll(() => db.close().then(place.drop));

  it.each(QUESTIONS)('%s, in %i queries', async (_, queries, ask, sql) => {
    const expected = (await db.raw(spelled(sql))).rows
      .map(Object.values)
      .map((row) => (row.length === 1 ? row[0] : row));
    const { result, count } = await watching(db, ask);
    expect(expected.length).toBeGreaterThan(0);
    expect([result, count]).toEqual([expected, queries]);
  });
});

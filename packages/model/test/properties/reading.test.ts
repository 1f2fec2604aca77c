import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelDatabases } from '../blog.js';
import { ORIGINS } from '../laravel/dumps.js';
import { Club, fillClubs } from './clubs.js';
import { anyQueries, inOrderOf, queryOf, RUNS, relationQueries, rowOf } from './generated-queries.js';

describe.each(ORIGINS)('every way of reading on %s, of rows that %s wrote', (dialect, origin) => {
  const open = modelDatabases(dialect);

  it('gives the rows that get() gives', async () => {
    await fillClubs(await open([]), origin);
    const clubs = await Club.query().orderBy('id').get();
    let longLists = 0;
    await fc.assert(
      fc.asyncProperty(anyQueries, fc.nat(2), fc.integer({ min: 1, max: 4 }), async (generated, club, perPage) => {
        const query = queryOf(generated, clubs[club]);
        const rowsOf = (models) => inOrderOf(query, models.map(rowOf));
        const models = await query.get();
        const expected = rowsOf(models);
        if (models.length > perPage) longLists++;

        const lazily = [];
        for await (const model of query.lazy(perPage)) lazily.push(model);
        expect(rowsOf(lazily), 'lazy').toEqual(expected);

        const pages = [await query.paginate({ perPage })];
        while (pages.length < pages[0].lastPage) pages.push(await query.paginate({ perPage, page: pages.length + 1 }));
        expect(rowsOf(pages.flatMap(({ data }) => data)), 'pages').toEqual(expected);

        const onward = [await query.cursorPaginate({ perPage })];
        while (onward.at(-1).nextCursor)
          onward.push(await query.cursorPaginate({ perPage, cursor: onward.at(-1).nextCursor }));
        const back = onward.slice(-1);
        while (back[0].previousCursor)
          back.unshift(await query.cursorPaginate({ perPage, cursor: back[0].previousCursor }));
        expect(rowsOf(onward.flatMap(({ data }) => data)), 'cursors').toEqual(expected);
        expect(rowsOf(back.flatMap(({ data }) => data)), 'cursors, backwards').toEqual(expected);

        const ids = models.map(({ id }) => id);
        expect([pages[0].total, await query.count(), await query.exists()]).toEqual([
          ids.length,
          ids.length,
          ids.length > 0,
        ]);
        expect(inOrderOf(query, await query.pluck('id'))).toEqual(inOrderOf(query, ids));
        expect(await query.max('id')).toBe(ids.length > 0 ? Math.max(...ids) : null);
        expect((await query.find(3))?.id, 'find').toBe(ids.find((id) => id === 3));
        if (query.toSql().sql.includes('order by')) expect((await query.first())?.id, 'first').toBe(ids[0]);
      }),
      RUNS,
    );
    expect(longLists).toBeGreaterThan(RUNS.numRuns / 8);
  });

  it("gives a relation's rows eagerly, in a batch, in a count and in a filter", async () => {
    await fillClubs(await open([]), origin);
    const isEven = (query) => query.whereIn('id', [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24]);
    await fc.assert(
      fc.asyncProperty(relationQueries, async (generated) => {
        class Declaring extends Club {
          declared() {
            return queryOf(generated, this);
          }
        }
        const all = Declaring.query().orderBy('id');
        const clubs = await all.get();
        const rowsOf = (lists) => lists.map((models) => inOrderOf(clubs[0].declared(), models.map(rowOf)));
        const loaded = async (query) => (await query.get()).map(({ related }) => related.declared);
        const alone = await Promise.all(clubs.map(async ({ id }) => (await Declaring.find(id)).declared().get()));
        const even = alone.map((models) => models.filter(({ id }) => id % 2 === 0));
        const having = (lists) => clubs.filter((_, place) => lists[place].length > 0).map(({ id }) => id);

        expect(rowsOf(await loaded(all.with('declared'))), 'declared').toEqual(rowsOf(alone));
        expect(rowsOf(await loaded(all.with('declared', isEven))), 'narrowed').toEqual(rowsOf(even));
        expect(rowsOf(await Promise.all(clubs.map((club) => club.declared().get()))), 'batch').toEqual(rowsOf(alone));
        const counted = await all
          .withCount('declared', { as: 'all' })
          .withCount('declared', { as: 'even', where: isEven })
          .get();
        expect(counted.map((club) => [club.all, club.even])).toEqual(
          alone.map((models, place) => [models.length, even[place].length]),
        );
        expect(await all.whereHas('declared').pluck('id')).toEqual(having(alone));
        expect(await all.whereHas('declared', isEven).pluck('id')).toEqual(having(even));
      }),
      RUNS,
    );
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelDatabases } from '../blog.js';
import { ORIGINS } from '../laravel/dumps.js';
import { Club, fillClubs } from './clubs.js';
import { anyQueries, pivotQueries, queryOf, RUNS } from './generated-queries.js';

const distinct = (values) => [...new Set(values)].sort();

describe.each(ORIGINS)('a write on %s, to rows that %s wrote', (dialect, origin) => {
  const open = modelDatabases(dialect);

  /** What the write gave, and the rows of a table that it changed or removed. It is then undone. */
  async function effectOf(db, table, write) {
    const read = () => db.table(table).select();
    const before = await read();
    const effect = await db
      .transaction(async () => Promise.reject({ result: await write(), after: await read() }))
      .catch((thrown) => (thrown instanceof Error ? Promise.reject(thrown) : thrown));
    const after = new Set(effect.after.map((row) => JSON.stringify(row)));
    return { ...effect, before, touched: before.filter((row) => !after.has(JSON.stringify(row))) };
  }

  it('changes exactly the rows that the query reads', async () => {
    const db = await open([]);
    await fillClubs(db, origin);
    const clubs = await Club.query().orderBy('id').get();
    const writes = fc.constantFrom(['update', { mark: 1 }], ['increment', 'mark'], ['delete'], ['forceDelete']);
    let touchedSome = 0;
    await fc.assert(
      fc.asyncProperty(anyQueries, fc.nat(2), writes, async (generated, club, [method, ...args]) => {
        const query = queryOf(generated, clubs[club]);
        const ids = distinct((await query.get()).map(({ id }) => id));
        const table = generated.start === 'payments' ? 'payments' : 'people';

        const { result, touched } = await effectOf(db, table, () => query[method](...args));

        expect([result, distinct(touched.map(({ id }) => id))]).toEqual([ids.length, ids]);
        if (ids.length > 0) touchedSome++;
      }),
      RUNS,
    );
    expect(touchedSome).toBeGreaterThan(RUNS.numRuns / 4);
  });

  it('changes exactly the pivot rows through which the relation reads', async () => {
    const db = await open([]);
    await fillClubs(db, origin);
    const clubs = await Club.query().orderBy('id').get();
    const methods = fc.constantFrom('detach', 'updateExistingPivot', 'toggle', 'sync');
    await fc.assert(
      fc.asyncProperty(
        pivotQueries,
        fc.nat(2),
        methods,
        fc.subarray([1, 2, 3, 4, 5]),
        async (generated, club, method, keys) => {
          const query = queryOf(generated, clubs[club]);
          const read = (await query.get()).map(({ pivot }) => pivot);
          const chosen = read.filter(({ personId }) => keys.includes(personId) !== (method === 'sync'));
          const table = generated.start === 'members' ? 'memberships' : 'club_person';
          const values = { updateExistingPivot: { mark: 1 }, toggle: { role: 'guest' } }[method];
          // A sync that is given only what is attached adds nothing.
          const given = method === 'sync' ? keys.filter((key) => read.some(({ personId }) => personId === key)) : keys;

          const { result, touched } = await effectOf(db, table, () =>
            query[method](given, ...(values ? [values] : [])),
          );

          expect(distinct(touched.map((row) => [row.id, row.club_id, row.person_id, row.role].join()))).toEqual(
            distinct(chosen.map((row) => [row.id, row.clubId, row.personId, row.role].join())),
          );
          if (typeof result === 'number') expect(result).toBe(touched.length);
          else expect(result.detached.toSorted()).toEqual(distinct(chosen.map(({ personId }) => personId)));
        },
      ),
      RUNS,
    );
  });
});

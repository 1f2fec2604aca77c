import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelDatabases } from '../blog.js';
import { Club, fillClubs, Payment, Person } from './clubs.js';
import { queryOf, RUNS, rowOf, scopeQueries, wholeRelations } from './generated-queries.js';

const idsOf = (models) => [...new Set(models.map(({ id }) => id))].sort();
const rowsOf = (models) => models.map(rowOf).sort();

/** What a write gave, which is then undone. */
const tried = (db, write) =>
  db
    .transaction(async () => Promise.reject({ result: await write() }))
    .catch((thrown) => (thrown instanceof Error ? Promise.reject(thrown) : thrown.result));

/** What a caller adds, and which of the relation's models that keeps. */
const CALLS = {
  where: [(query) => query.where('id', '<', 6), ({ id }) => id < 6],
  'where, or': [
    (query) => query.scope((q) => q.where('id', '<', 3).orWhere('id', '>', 4)),
    ({ id }) => id < 3 || id > 4,
  ],
  pivot: [(query) => query.wherePivot('role', 'owner'), ({ pivot }) => pivot.role === 'owner'],
  'where, pivot': [
    (query) => query.where('id', '!=', 3).wherePivot('role', 'guest'),
    ({ id, pivot }) => id !== 3 && pivot.role === 'guest',
  ],
};

describe.each(dialects)('a query that is put together on %s', (dialect) => {
  const open = modelDatabases(dialect);

  it("keeps both to a relation's conditions and to its caller's", async () => {
    const db = await open([]);
    await fillClubs(db, 'Keelson');
    await fc.assert(
      fc.asyncProperty(wholeRelations, fc.constantFrom(...Object.keys(CALLS)), async (generated, call) => {
        const hasPivot = ['members', 'fans'].includes(generated.start);
        const [narrow, keeps] = CALLS[hasPivot || !call.includes('pivot') ? call : 'where, or'];
        class Declaring extends Club {
          declared() {
            // A scope brackets the alternatives so far.
            return queryOf(generated, this).scope((query) => query.whereNotNull('id'));
          }
        }
        const club = await Declaring.find(1);
        const expected = (await club.declared().get()).filter(keeps);
        const query = narrow(club.declared());

        expect(rowsOf(await query.get())).toEqual(rowsOf(expected));
        expect(await tried(db, () => query.forceDelete())).toBe(idsOf(expected).length);
        if (hasPivot) expect(await tried(db, () => query.detach())).toBe(expected.length);
      }),
      RUNS,
    );
  });

  it("gives a global scope's rows as a local one's, whatever else the query joins", async () => {
    const db = await open([]);
    await fillClubs(db, 'Keelson');
    await fc.assert(
      fc.asyncProperty(scopeQueries, async ({ shape }) => {
        class Scoped extends Person {}
        class Holding extends Club {
          first() {
            return this.hasMany(Scoped).orderBy('id').limit(2);
          }
        }
        Scoped.addGlobalScope('generated', shape);
        const local = await Person.query().scope(shape).get();
        const query = Scoped.query();
        expect(rowsOf(await query.get())).toEqual(rowsOf(local));
        const lazily = [];
        for await (const model of query.lazy(3)) lazily.push(model);
        expect(lazily.map(rowOf), 'lazy').toEqual((await query.get()).map(rowOf));
        expect(await tried(db, () => query.update({ mark: 1 }))).toBe(idsOf(local).length);

        // Payment 1 is joined to every row, and must not be taken for the scope's.
        const joining = (each) =>
          each.join(Payment, (_, payment) => payment.id.eq(1)).addSelect({ own: Payment.columns().id });
        const joined = await joining(query).get();
        expect(rowsOf(joined), 'joined').toEqual(rowsOf(local));
        expect(joined.filter(({ own }) => own !== 1)).toEqual([]);
        const club = await Holding.query().with('first', joining).find(1);
        expect(rowsOf(club.related.first), 'in a slice').toEqual(rowsOf(await club.first().get()));
      }),
      RUNS,
    );
  });

  it('serves from a batch what a model would have read alone', async () => {
    const db = await open([]);
    await fillClubs(db, 'Keelson');
    let turn = 0;
    class Paying extends Person {
      payments() {
        return this.hasMany(Payment, 'personId').orderBy('id');
      }
    }
    class Served extends Club {
      roles() {
        return this.belongsToMany(Person, { fields: { role: t.string() } }).orderBy('id');
      }
      marks() {
        return this.belongsToMany(Person, { fields: { mark: t.int() } }).orderBy('id');
      }
      paying() {
        return this.hasMany(Paying).orderBy('id');
      }
    }
    const SCOPES = [
      (query) => query,
      (query) => query.where('createdAt', '>', new Date(Date.UTC(2024, 1, 1, 1, 0, 0, turn % 2 === 0 ? 0 : 600))),
      (query) => query.withCount('payments', { where: (q) => q.where('id', '>', turn * 5) }),
      (query) => query.with('payments', (q) => q.where('id', '>', turn * 5)),
    ];
    const shown = (models) => JSON.stringify(models);
    const reads = fc.array(fc.tuple(fc.constantFrom('roles', 'marks', 'paying', 'paying'), fc.nat(2), fc.nat(3)), {
      minLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(fc.nat(3), reads, async (scope, steps) => {
        Paying.addGlobalScope('varying', SCOPES[scope]);
        const clubs = await Served.query().orderBy('id').get();
        for (const [name, place, when] of steps) {
          turn = when;
          const alone = await Served.find(clubs[place].id);
          expect(shown(await clubs[place][name]().get())).toBe(shown(await alone[name]().get()));
        }
      }),
      { numRuns: RUNS.numRuns / 2 },
    );
  });
});

import { model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { modelDatabases } from './blog.js';

const bare = { timestamps: false };

class Team extends model('teams', { ok: t.int() }, bare) {
  visits() {
    return this.hasMany(Game, 'awayId');
  }
  lastShown() {
    return this.hasOne(Game, 'awayId').whereRaw('games.shown = 1').orderBy('id', 'desc');
  }
  shownHosts() {
    return this.hosts().whereRaw('games.shown = 1');
  }
  hosts() {
    return this.belongsToMany(Team, Game, 'awayId', 'homeId');
  }
}
class Game extends model('games', { homeId: t.int(), awayId: t.int(), nextId: t.int(), shown: t.int() }, bare) {
  home() {
    return this.belongsTo(Team, 'homeId');
  }
  shownNext() {
    return this.belongsTo(Game, 'nextId').whereRaw('games.shown = 1');
  }
  next() {
    return this.belongsTo(Game, 'nextId');
  }
}

const home = (query) => query.join(Team, (game, team) => game.homeId.eq(team.id));
const away = (query) => query.join(Team, (game, team) => game.awayId.eq(team.id));
const raw = (sql) => (query) => query.whereRaw(sql, [1]);

/** Each shows game 2 and hides game 1. Tested on the other game or the other team, it would do the opposite. */
const SCOPES = {
  'its own table': [raw('games.shown = ?')],
  'its join': [(query) => raw('teams.ok = ?')(home(query))],
  'a left join without a row': [
    (query) =>
      query.leftJoin(Team, (game, team) => game.homeId.eq(team.id).and(team.ok.eq(0))).whereRaw('teams.id is null'),
  ],
  'a relation': [(query) => query.whereHas('home', raw('teams.ok = ? and games.home_id = teams.id'))],
  'its groups': [(query) => raw('teams.ok = ? and games.shown = 1')(home(query)).groupBy('id')],
  "an earlier scope's join": [home, (query) => query.where(Team.columns().ok.eq(1))],
  "a later scope's join, in raw SQL": [raw('teams.ok = ?'), home],
};

describe.each(dialects)('where a table appears twice on %s, a global scope', (dialect) => {
  const openEmpty = modelDatabases(dialect);

  async function open(scopes) {
    const db = await openEmpty([Team, Game]);
    await Team.createMany([{ ok: 0 }, { ok: 1 }]);
    await Game.createMany([
      { homeId: 1, awayId: 2, nextId: 2, shown: 0 },
      { homeId: 2, awayId: 1, nextId: 1, shown: 1 },
    ]);
    for (const [place, scope] of scopes.entries()) onTestFinished(Game.addGlobalScope(`test${place}`, scope));
    return db;
  }

  it.each(Object.keys(SCOPES))('tests the right row of %s', async (name) => {
    const db = await open(SCOPES[name]);
    expect(await Game.query().pluck('id')).toEqual([2]);
    expect(await away(Game.query()).pluck('id'), 'joined').toEqual([2]);
    expect(await Game.query().withoutGlobalScopes().whereHas('next').pluck('id'), 'itself').toEqual([1]);
    expect(await Team.query().whereHas('visits').pluck('id'), 'whereHas').toEqual([1]);
    expect(await Team.query().whereHas('hosts').pluck('id'), 'as a pivot').toEqual([1]);
    const teams = await Team.query().withCount('visits').with('hosts').orderBy('id').get();
    expect(teams.flatMap(({ visitsCount, related }) => [visitsCount, related.hosts.length])).toEqual([1, 1, 0, 0]);
    expect(await Game.query().orderBy('id').limit(1).update({ nextId: 1 }), 'limited').toBe(1);
    expect(await away(Game.query()).delete()).toBe(1);
    expect((await db.table('games').pluck('id')).map(Number)).toEqual([1]);
  });

  it("lets an upsert through where it tests another scope's join", async () => {
    await open(SCOPES["an earlier scope's join"]);
    await Game.upsert([{ id: 2, homeId: 2, awayId: 1, nextId: 2, shown: 1 }], ['id'], ['nextId']);
    expect(await Game.query().pluck('nextId')).toEqual([2]);
  });

  it('is not needed for raw SQL to test the right row of a slice, or of a relation to the same table', async () => {
    await open([]);
    await Game.createMany([1, 0].map((shown) => ({ homeId: 1, awayId: 1, nextId: 0, shown })));
    const firstTwo = Game.query().whereRaw('games.shown = 1').orderBy('id').limit(2);
    const late = (games) => games.where('id', '>', 2);

    expect((await firstTwo.cursorPaginate()).data.map(({ id }) => id)).toEqual([2, 3]);
    expect((await firstTwo.find(3))?.id).toBe(3);
    expect((await Team.query().with('lastShown', late).find(1)).related.lastShown?.id).toBe(3);
    expect(await Team.query().whereHas('lastShown', late).pluck('id')).toEqual([1]);
    expect(await Game.query().whereHas('shownNext').pluck('id')).toEqual([1]);
  });

  it("is not needed for a relation's raw SQL to test its own pivot, where the query has that table too", async () => {
    await open([]);
    const team = await Team.find(2);
    expect((await team.hosts().withCount('shownHosts').get()).map(({ shownHostsCount }) => shownHostsCount)).toEqual([
      1,
    ]);
    expect(await team.hosts().whereDoesntHave('shownHosts').count()).toBe(0);
  });

  it('is not needed for raw SQL beside a pivot that has a pair twice, and has no key by which to name its row', async () => {
    class Club extends model('clubs', { ok: t.int() }, bare) {
      rivals(sql = 'true') {
        return this.belongsToMany(Club, { table: 'rivalries' }, 'clubId', 'rivalId').whereRaw(sql);
      }
      keen() {
        return this.rivals('keen = 1');
      }
      named() {
        return this.rivals('rivalries.keen = 1');
      }
    }
    const db = await openEmpty([Club]);
    const [club] = await Club.createMany([{ ok: 1 }, { ok: 1 }]);
    await db.raw('create table rivalries (club_id integer, rival_id integer, keen integer)');
    await db.raw('insert into rivalries values (1, 2, 0), (2, 1, 0), (2, 1, 1)');

    expect((await club.rivals().withCount('keen').get()).map(({ keenCount }) => keenCount)).toEqual([1]);
    await expect(club.rivals().withCount('named').get()).rejects.toThrow('names rivalries');
  });

  it('counts the right rows', async () => {
    await open([(query) => query.withCount('home', { where: raw('teams.ok = ?') })]);
    expect((await away(Game.query()).orderBy('id').get()).map(({ homeCount }) => homeCount)).toEqual([0, 1]);
  });
});

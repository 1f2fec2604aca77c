import { column, dataclass, HttpResponse, job, model, t, ValidationError } from '@keelson/foundation';
import { createDatabase, dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeApp } from './support/apps.js';

class Team extends model('secret_teams', { name: t.string().max(5) }) {}
class Member extends model(
  'secret_members',
  {
    emailAddress: column(t.string().alias('email'), { unique: true }),
    teamId: column(t.int().nullable(), { references: 'secret_teams' }),
    seatNumber: t.int().default(1),
  },
  { unique: [['teamId', 'seatNumber']] },
) {}
class Charge extends job('charge', { internalCents: t.int() }) {
  handle() {}
}

async function serve(routes, env = {}) {
  const { app, logs, get } = makeApp({ routes, jobs: [Charge], env: { LOG_REQUESTS: 'false', ...env } });
  await app.boot();
  await app.db.createTables([Team, Member]);
  const post = async (path, body) => {
    const headers = { 'content-type': 'application/json' };
    const response = await get(path, { method: 'POST', headers, body: JSON.stringify(body) });
    return [response.status, await response.json()];
  };
  return { app, post, logged: () => logs.filter(({ err }) => err).map(({ err }) => err.message) };
}

describe("the program's own mistake is a logged 500", () => {
  class Priced extends dataclass('Priced', { cents: t.int() }) {
    static queue = true;
  }
  const mistakes = {
    'a pushed job': (app, cents) => app.queue.push(new Charge({ internalCents: cents })),
    'a chain': (app, cents) => app.queue.chain([new Charge({ internalCents: cents })]),
    'a batch': (app, cents) => app.queue.batch([new Charge({ internalCents: cents })]).dispatch(),
    'a cached value of an older shape': async (app, cents) => {
      await app.cache.put('price', { cents: String(cents) }, '1m');
      return app.cache.get('price', { type: Priced });
    },
    'a value of the wrong type for a model': (_, cents) => Member.create({ emailAddress: 'a', seatNumber: cents }),
    'a forgotten attribute': () => Member.create({}),
  };

  it.each(Object.keys(mistakes))('%s', async (name) => {
    const { post, logged } = await serve((router, app) =>
      router.post('/', { body: t.object({ price: t.number() }) }, ({ body }) => mistakes[name](app, body.price * 100)),
    );
    expect(await post('/', { price: 19.99 })).toEqual([500, { message: 'Internal Server Error' }]);
    expect(logged()).toEqual([expect.stringMatching(/must be an integer|is required/)]);
  });

  it('and can still be caught as a ValidationError', async () => {
    const { app } = await serve();
    const error = await app.queue.push(new Charge({ internalCents: 0.5 })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ValidationError);
    expect([error.status, error.issues[0].path]).toEqual([undefined, ['internalCents']]);
  });
});

describe("a model's refusal is the client's 422", () => {
  it.each([
    ['a body', '/body', { name: 5 }],
    ['a query', '/query?name[]=a', undefined],
    ['an empty query', '/query', undefined],
    ['a path', '/path/x', undefined],
  ])('for %s that the route does not declare', async (_, path, body) => {
    const { post, logged } = await serve((router) => {
      router.post('/body', async (request) => Team.create(await request.json()));
      router.post('/query', ({ query }) => Team.create({ name: query.name }));
      router.post('/path/{seat}', ({ params }) => Member.create({ emailAddress: 'a', seatNumber: +params.seat }));
    });
    expect(await post(path, body)).toEqual([422, { message: expect.any(String), errors: expect.any(Object) }]);
    expect(logged()).toEqual([]);
  });

  it('for a rule that only the model has', async () => {
    const { post } = await serve((router) =>
      router.post('/', { body: t.object({ name: t.string() }) }, ({ body }) => Team.create(body)),
    );
    expect(await post('/', { name: 'too long' })).toMatchObject([422, { errors: { name: [expect.any(String)] } }]);
  });
});

describe.each(dialects)('on %s, a client learns no table', (dialect) => {
  const taken = ['has already been taken'];

  it('from a violation, whose fields are named as its form names them', async () => {
    const { url, drop } = await createDatabase(dialect);
    onTestFinished(drop);
    const { app, post } = await serve(
      (router, app) => {
        router.post('/create', { body: Member }, ({ body }) => Member.create(body.getDirty()));
        router.post('/update', async () => (await Member.findOrFail(2)).update({ emailAddress: 'ann' }));
        router.post('/find', () => Member.findOrFail(99));
        router.post('/check', async () => HttpResponse.json(await app.db.table('secret_stock').insert({ amount: -1 })));
      },
      { DATABASE_URL: url },
    );
    await app.db.raw('create table secret_stock (amount integer check (amount >= 0))');
    const team = await Team.create({ name: 'Red' });
    await Member.createMany([{ emailAddress: 'ann', teamId: team.id }, { emailAddress: 'bob' }]);

    const answers = [
      await post('/create', { email: 'ann' }),
      await post('/update'),
      await post('/create', { email: 'cy', teamId: team.id }),
      await post('/create', { email: 'cy', teamId: 99 }),
      await post('/find'),
      await post('/check'),
    ];
    expect(answers.map(([status, { errors }]) => [status, errors])).toEqual([
      [409, { email: taken }],
      [409, { email: taken }],
      [409, { teamId: taken, seatNumber: taken }],
      [409, undefined],
      [404, undefined],
      [422, { amount: ['is not allowed'] }],
    ]);
    expect(JSON.stringify(answers)).not.toContain('secret');
    await expect(Member.create({ emailAddress: 'ann' })).rejects.toThrow('secret_members (email_address)');
  });
});

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { dataclass, defineCommand, Guard, HttpResponse, job, model, ServiceProvider, t } from '@keelson/foundation';
import { testApp } from '@keelson/foundation/testing';
import { dialects, freePort, serverUrl } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeApp } from './support/apps.js';

class Note extends model('notes', { bodyText: t.string() }, { timestamps: false }) {}
class Saved extends dataclass('Saved', { id: t.int() }) {
  static afterCommit = true;
  broadcastOn = () => ['notes'];
}
class Write extends job('write', { left: t.int() }) {
  async handle() {
    if (this.left < 0) throw new Error('negative');
    await Note.create({ bodyText: `left ${this.left}` });
    if (this.left > 0) await current.queue.push(new Write({ left: this.left - 1 }), 'other');
  }
}
const guard = new Guard(() => undefined);
const files = {
  'database/migrations/1_notes.mjs': `export const up = (schema) => schema.createTable('notes', (table) => { table.increments(); table.text('body_text'); });`,
  'database/seeders/notes.mjs': `export const run = (db) => db.table('notes').insert({ body_text: 'seeded' });`,
};
function routes(router) {
  router.get('/me', (request) => guard.user(request)).middleware(guard.required);
  router.post('/notes', { body: Note.pick('bodyText') }, ({ body }) => Note.create(body));
  router.get('/in', () => HttpResponse.redirect('/jar').cookie('a', 'x y'));
  router.get('/out', () => HttpResponse.empty().withoutCookie('a'));
  router.get('/jar', ({ cookies }) => ({ ...cookies }));
}

let current;
async function open(options = {}, appOptions = {}) {
  const made = makeApp({ files, routes, guard, jobs: [Write], ...appOptions });
  current = made.app;
  const kit = await testApp(made.app, options);
  onTestFinished(() => kit.close());
  return Object.assign(kit, { path: made.path });
}

describe('the test kit', () => {
  it.each(dialects)('gives each test a clean %s database', async (dialect) => {
    const databaseUrl = serverUrl(dialect);
    const kit = await open({ databaseUrl, seed: true });
    expect(kit.app.db.dialect).toBe(dialect);
    await kit.assertDatabaseHas('notes', { body_text: 'seeded' });
    await kit.assertDatabaseMissing(Note, { bodyText: 'other' });
    await expect(kit.assertDatabaseHas(Note, { bodyText: 'other' })).rejects.toThrow('Expected a row in Note');
    await expect(testApp(kit.app)).rejects.toThrow('still running');
    await kit.close();

    await using next = await testApp(kit.app, { databaseUrl });
    await next.assertDatabaseCount(Note, 0);
  });

  it('reaches nothing that the environment names', async () => {
    const closed = `127.0.0.1:${await freePort()}`;
    const servers = { DATABASE_URL: `postgres://${closed}/live`, REDIS_URL: `redis://${closed}` };
    const kit = await open(
      {},
      { env: { ...servers, QUEUE_CONNECTION: 'redis', CACHE_STORE: 'redis', BROADCAST_CONNECTION: 'redis' } },
    );
    await kit.app.cache.put('a', 1, '1m');
    await kit.app.queue.push(new Write({ left: 0 }));
    expect(await kit.runJobs()).toHaveLength(1);
    expect(existsSync(join(kit.path, 'storage'))).toBe(false);
  });

  it('acts as a user, and keeps cookies', async () => {
    const kit = await open();
    (await kit.actingAs({ id: 7 }).get('/me')).assertExactJson({ id: 7 });
    (await kit.get('/me')).assertStatus(401);
    (await kit.get('/in')).assertRedirect('/jar');
    expect((await kit.get('/jar')).json()).toEqual({ a: 'x y' });
    await kit.get('/out');
    expect((await kit.get('/jar')).json()).toEqual({});
  });

  it('fails each assertion that does not hold, and shows the response', async () => {
    const kit = await open();
    const made = (await kit.post('/notes', new URLSearchParams({ bodyText: 'a' }))).assertJson({ bodyText: 'a' });
    const refused = (await kit.post('/notes', {})).assertInvalid({ bodyText: 'required' });
    expect(() => made.assertStatus(201)).toThrow('got 200: {"id":1');
    for (const wrong of [
      () => made.assertJson({ bodyText: 'b' }),
      () => made.assertJson([]),
      () => made.assertExactJson({ bodyText: 'a' }),
      () => made.assertInvalid(),
      () => made.assertRedirect(),
      () => made.assertHeader('etag'),
      () => made.assertSee('z'),
      () => refused.assertInvalid('title'),
      () => refused.assertInvalid({ bodyText: 'too long' }),
    ]) {
      expect(wrong).toThrow(/^Expected/);
    }
    await expect(kit.assertQueryCount(0, () => Note.all())).rejects.toThrow(/1 ran:\nselect/);
  });

  it.each([false, true])("runs jobs to the end and throws a job's error, with the queue faked: %s", async (isFaked) => {
    const kit = await open();
    const fake = isFaked ? kit.fakeQueue() : undefined;
    await kit.app.queue.push(new Write({ left: 2 }));
    await fake?.assertPushed(Write, ({ left }) => left === 2);
    expect((await kit.runJobs()).map(({ outcome }) => outcome)).toEqual(['completed', 'completed', 'completed']);
    await kit.app.queue.push(new Write({ left: -1 }));
    await expect(kit.runJobs()).rejects.toThrow('negative');
  });

  it.each([
    ['events', (kit) => kit.fakeEvents(Saved), (fake) => fake.dispatched(Saved).map(({ id }) => id)],
    ['broadcasts', (kit) => kit.fakeBroadcasts(), (fake) => fake.sent('Saved').map(({ data }) => data.id)],
  ])('fakes %s, and shows only those that were committed', async (_, makeFake, idsIn) => {
    const kit = await open();
    const fake = makeFake(kit);
    const { db, events } = kit.app;
    await db.transaction(() => events.dispatch(new Saved({ id: 1 })));
    await Promise.allSettled([
      db.transaction(() => events.dispatch(new Saved({ id: 2 })).then(() => Promise.reject(new Error()))),
    ]);
    expect(idsIn(fake)).toEqual([1]);
  });

  it('fakes the bus', async () => {
    class Charge {}
    class Refund {}
    const kit = await open();
    const fake = kit.fakeBus(Charge);
    fake.assertNothingDispatched();
    await kit.app.bus.dispatch(new Charge());
    fake.assertDispatched(Charge, 1);
    expect(() => fake.assertDispatched(Charge, () => false)).toThrow('with matching fields. Seen: Charge.');
    expect(() => fake.assertNotDispatched(Charge)).toThrow('not to be dispatched');
    await expect(kit.app.bus.dispatch(new Refund())).rejects.toThrow('Refund');
  });

  it("runs an application's command, with typed input", async () => {
    const sum = defineCommand({
      name: 'math:sum',
      description: 'Adds',
      args: { numbers: t.list(t.int()) },
      options: {
        dryRun: t.boolean(),
        noise: t.boolean().default(true),
        exitCode: t.int().default(0),
        tag: t.list(t.string()).default([]),
      },
      handle: ({ args, options, output }) => output.json({ ...args, ...options }) ?? options.exitCode,
    });
    const kit = await open({}, { commands: [sum] });
    const run = await kit.command('math:sum', '1', '2', '--no-noise', '--exit-code=3', '--tag', 'a', '--tag', 'b');
    expect([run.exitCode, JSON.parse(run.stdout)]).toEqual([
      3,
      { numbers: [1, 2], dryRun: false, noise: false, exitCode: 3, tag: ['a', 'b'] },
    ]);
    expect(await kit.command('math:sum', 'x')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('<numbers> must be an integer'),
    });
    expect((await kit.command('math:sun')).stderr).toContain('Did you mean math:sum?');
  });

  it("publishes a provider's files, and keeps those that exist", async () => {
    class Mail extends ServiceProvider {
      static publishes = [{ from: import.meta.filename, to: 'stubs/mail.txt', group: 'stubs' }];
    }
    const kit = await open({}, { providers: [Mail] });
    expect((await kit.command('vendor:publish', '--provider', 'Mail')).stdout).toContain('Copied');
    expect([existsSync(join(kit.path, 'stubs/mail.txt')), (await kit.command('vendor:publish')).stderr]).toEqual([
      true,
      expect.stringContaining('Kept'),
    ]);
  });

  it('migrates each connection from its own folder, and lets queries remember on request', async () => {
    class Visit extends model('visits', {}, { connection: 'stats', timestamps: false }) {}
    const more = {
      'config/database.json': '{"connections":{"stats":{"url":"sqlite:stats.sqlite"}}}',
      'database/migrations-stats/1.mjs':
        "export const up = (schema) => schema.createTable('visits', (table) => table.increments());",
    };
    const kit = await open({ env: { QUERY_CACHE: 'true' } }, { files: { ...files, ...more } });
    await Visit.create({});
    expect(await kit.app.database('stats').table('visits').pluck('id')).toEqual([1]);
    await kit.assertQueryCount(1, async () => [
      await Note.query().remember('1m').count(),
      await Note.query().remember('1m').count(),
    ]);
  });

  it('retries, forgets and clears jobs from the command line', async () => {
    class Bad extends job('bad', { secret: t.string().hidden() }, { tries: 1 }) {
      handle() {
        throw new Error('\u001b[31mred');
      }
    }
    const kit = await open({}, { jobs: [Bad] });
    const ids = await kit.app.queue.pushMany([1, 2, 3].map(() => new Bad({ secret: 'hunter2' })));
    await kit.runJobs({ allowFailures: true });
    expect((await kit.command('queue:failed')).stdout).toContain('\\x1b[31mred');
    expect((await kit.command('queue:failed', '--json')).stdout).not.toContain('hunter2');
    expect(await kit.command('queue:forget', ids[0], 'nope')).toMatchObject({ exitCode: 1, stdout: 'Forgotten: 1\n' });
    expect((await kit.command('queue:retry', 'all')).stdout).toBe('Pushed again: 2\n');
    expect((await kit.command('queue:clear')).stdout).toBe('Deleted: 2\n');
  });
});

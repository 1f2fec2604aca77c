import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CacheManager } from '@keelson/cache';
import { ConfigCache, ConfigCastError, ConfigPublisher, ConfigRepository, loadConfig } from '@keelson/config';
import { typeErrors } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folderWith, loadEnv, savedForms } from './support.js';

describe('a JSON file', () => {
  const load = async (text) => (await loadConfig(folderWith({ 'a.json': text }), await loadEnv(''))).a;

  it('keeps as text an integer that a number would round', async () => {
    const text =
      '{ "id": 1234567890123456789, "more": [-9007199254740993.0, 1234567890123456, 0.12345678901234567, "\\"9007199254740993"] }';
    expect(await load(text)).toEqual({
      id: '1234567890123456789',
      more: ['-9007199254740993', 1234567890123456, 0.12345678901234566, '"9007199254740993'],
    });
  });

  it('names the line of a mistake after a very long string', async () => {
    await expect(load(`{\n"a": "${'x'.repeat(10_000_000)}",\n}`)).rejects.toThrow('a.json:3:');
  });

  it('is refused by its depth', async () => {
    const deep = await load('['.repeat(50_000) + ']'.repeat(50_000));
    expect(() => new ConfigRepository({ deep })).toThrow('more than 1000 levels');
  });
});

describe('the repository', () => {
  it('never changes what it has handed out, and ends the same whether or not it was read', () => {
    const key = fc.constantFrom('a', 'b', '0', '__proto__');
    const value = fc.oneof(fc.nat(9), fc.array(fc.nat(9)), fc.object({ key, maxDepth: 2, values: [fc.nat(9)] }));
    const step = fc.tuple(
      fc.constantFrom('set', 'merge', 'mergeDefaults', 'get', 'all'),
      fc.array(key, { minLength: 1, maxLength: 3 }),
      value,
    );
    fc.assert(
      fc.property(fc.array(step, { size: 'medium', maxLength: 25 }), (steps) => {
        const [config, watched] = [new ConfigRepository(), new ConfigRepository()];
        const handedOut = [];
        for (const [method, path, value] of steps) {
          if (method === 'get' || method === 'all') {
            const given = config[method](path);
            handedOut.push([given, JSON.stringify(given)]);
          } else
            for (const each of [config, watched])
              method === 'set' ? each.set(path, value) : each[method]({ [path[0]]: value });
          watched.all();
        }
        expect(JSON.stringify(config.all())).toBe(JSON.stringify(watched.all()));
        for (const [given, text] of handedOut) expect(JSON.stringify(given)).toBe(text);
      }),
      { numRuns: 300 },
    );
  });

  it('merges objects deeply and arrays whole, and changes nothing that it was given', () => {
    const given = { db: { pool: { max: 10 }, hosts: ['a', 'b'] } };
    const config = new ConfigRepository(given).merge({ db: { pool: { min: 0 }, hosts: ['c'] } });
    config
      .mergeDefaults({ db: { pool: { min: 5, idle: false } } })
      .set('db.pool.max', 20)
      .set(['hosts', 'example.com'], '');
    expect(config.all()).toEqual({
      db: { pool: { max: 20, min: 0, idle: false }, hosts: ['c'] },
      hosts: { 'example.com': '' },
    });
    expect([
      config.get('db.pool.min', 1),
      config.get('db.pool.idle', true),
      config.get('db.none', 2),
      config.has('db.toString'),
    ]).toEqual([0, false, 2, false]);
    expect(given).toEqual({ db: { pool: { max: 10 }, hosts: ['a', 'b'] } });
  });

  it('lets no key reach a prototype', () => {
    new ConfigRepository()
      .merge(JSON.parse('{"__proto__":{"a":1}}'))
      .set('constructor.prototype.b', 1)
      .set('__proto__.c', 1);
    expect([{}.a, {}.b, {}.c]).toEqual([undefined, undefined, undefined]);
  });

  it('converts text, or names the path', () => {
    const config = new ConfigRepository({ port: '80', on: 'yes', half: 1.5 });
    expect([config.int('port'), config.boolean('on'), config.number('half'), config.string('none', 'x')]).toEqual([
      80,
      true,
      1.5,
      'x',
    ]);
    expect(() => config.int('half')).toThrow(ConfigCastError);
  });

  it('makes a misspelt path a readable compiler error', async () => {
    const errors = await typeErrors(`
      import { ConfigRepository } from '@keelson/config';
      const config = new ConfigRepository({ db: { pool: { max: 10 } } });
      export const min: number = config.merge({ db: { pool: { min: 2 } } }).get('db.pool.min');
      config.get('db.pool.mx');
      config.set('db.pool.max', 'ten');`);
    expect(errors).toEqual([expect.stringMatching(/:5: .*db\.pool\.max/s), expect.stringMatching(/:6: .*'number'/s)]);
  });
});

describe('configuration files', () => {
  it('are each a key, evaluated with the environment', async () => {
    const folder = folderWith({
      'app.ts': 'export default (env: any) => ({ port: env.int("PORT") });',
      'mail.json': '{"a":1}',
      'notes.txt': '',
    });
    expect(await loadConfig(folder, await loadEnv('PORT=80'))).toEqual({ app: { port: 80 }, mail: { a: 1 } });
  });

  it('are not passed over for an extension in capitals', async () => {
    const env = await loadEnv('');
    expect(await loadConfig(folderWith({ 'app.JSON': '{"a":1}' }), env)).toEqual({ app: { a: 1 } });
  });

  it.each(savedForms('{\n"name": "Café €"\n}\n'))('read the same with %s', async (_, content) => {
    expect(await loadConfig(folderWith({ 'app.json': content }), await loadEnv(''))).toEqual({
      app: { name: 'Café €' },
    });
  });

  it.each(['{\n"a": 1,\n"b": hunter2\n}', '{\n"a": 1,\n}', '{\n"a": 1\n"b": 2}'])(
    'name the file and the line of the mistake in %j',
    async (text) => {
      await expect(loadConfig(folderWith({ 'app.json': text }), await loadEnv(''))).rejects.toThrow(
        /^(?!.*hunter2).*app\.json\D+3\b/,
      );
    },
  );
});

describe('the cache', () => {
  it.each(['file', 'cache'])('in a %s stores, reads, and is cleared by a change', async (where) => {
    const path = join(folderWith(), 'new/config.json');
    const cache = new ConfigCache(where === 'file' ? { path } : { cache: new CacheManager() });
    await cache.store({ a: { b: [1], unset: undefined } });
    expect(await cache.read()).toEqual({ a: { b: [1] } });
    if (where === 'file') expect(statSync(path).mode & 0o777).toBe(0o600);
    await expect(cache.store({ a: { when: new Date() } })).rejects.toThrow('a.when');
    new ConfigRepository(await cache.read()).attachCache(cache).set('a.b', []);
    await expect.poll(() => cache.read()).toBeUndefined();
  });
});

describe('publishing', () => {
  it('copies by package or group, and overwrites only when forced', async () => {
    const [from, directory] = [
      folderWith({ 'mail.ts': 'new', 'views/a.html': 'view' }),
      folderWith({ 'mail.ts': 'own' }),
    ];
    const publisher = new ConfigPublisher({ directory }).register('mail', [
      { from: join(from, 'mail.ts'), group: 'config' },
      { from: join(from, 'views') },
    ]);
    expect((await publisher.publish({ package: 'mail' })).map(({ outcome }) => outcome)).toEqual(['kept', 'copied']);
    expect(readFileSync(join(directory, 'mail.ts'), 'utf8')).toBe('own');
    expect(await publisher.publish({ group: 'config', force: true })).toHaveLength(1);
    expect(readFileSync(join(directory, 'mail.ts'), 'utf8')).toBe('new');
    await expect(publisher.publish({ package: 'mial' })).rejects.toThrow('mial');
  });
});

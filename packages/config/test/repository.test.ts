import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CacheManager } from '@keelson/cache';
import { ConfigCache, ConfigCastError, ConfigPublisher, ConfigRepository, loadConfig } from '@keelson/config';
import { typeErrors } from '@test/support';
import { describe, expect, it } from 'vitest';
import { folderWith, loadEnv, savedForms } from './support.js';

describe('the repository', () => {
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

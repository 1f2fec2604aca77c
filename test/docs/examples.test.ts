import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createDatabase, has, redisUrl, repositoryRoot, typeErrors } from '@test/support';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { examplesOf, pages, withAssertions } from './examples.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

for (const page of pages()) {
  const examples = examplesOf(page);
  if (examples.length === 0) continue;

  describe(page, () => {
    const directory = join(repositoryRoot, '.tmp/docs', `${process.pid}-${page.replace(/\W/g, '-')}`);

    beforeAll(() => {
      for (const { file, code } of examples) {
        mkdirSync(dirname(join(directory, file)), { recursive: true });
        writeFileSync(join(directory, file), withAssertions(code));
      }
      process.chdir(directory);
    });

    afterAll(() => {
      process.chdir(repositoryRoot);
      rmSync(directory, { recursive: true, force: true });
    });

    it('compiles', async () => {
      const program = Object.fromEntries(examples.map(({ file, code }) => [`page/${file}`, `${code}\nexport {};`]));
      expect(await typeErrors(program)).toEqual([]);
    });

    for (const { file, needs } of examples.filter(({ runs }) => runs)) {
      const isMissingServer = (needs.has('postgres') && !has.postgres) || (needs.has('redis') && !has.redis);

      it.skipIf(isMissingServer)(`runs ${file}`, async ({ onTestFinished }) => {
        const database = needs.has('postgres') ? await createDatabase('postgres') : undefined;
        onTestFinished(() => database?.drop());
        vi.stubEnv('DATABASE_URL', database?.url);
        vi.stubEnv('REDIS_URL', needs.has('redis') ? redisUrl : undefined);
        vi.spyOn(console, 'log').mockImplementation(() => undefined);

        await expect(import(join(directory, file)).then(() => 'finished')).resolves.toBe('finished');
      });
    }
  });
}

describe('a claim in an example', () => {
  it('becomes an assertion', () => {
    expect(withAssertions('await add(1, 2); // => 3\n')).toContain('expectInDocs(await add(1, 2)).toEqual(3);');
  });

  it('is refused where nothing would check it', () => {
    expect(() => withAssertions('const sum = add(1, 2); // => 3\n')).toThrow(/nothing checks it/);
  });
});

import {
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmdirSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ConfigCastError, EnvironmentManager, writeEnvValue } from '@keelson/config';
import { t } from '@keelson/serialize';
import { has, testData } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { folderWith, loadEnv, savedForms } from './support.js';

describe('a .env file', () => {
  it.each(savedForms('# Prices\nNAME=Café €\nTEXT="a\nb"\n'))('reads the same with %s', async (_, content) => {
    expect((await loadEnv(content)).all()).toEqual({ NAME: 'Café €', TEXT: 'a\nb' });
  });

  it('warns that a legacy code page is a guess, and of no other encoding', async () => {
    const loaded = await Promise.all(savedForms('NAME=Café').map(([, content]) => loadEnv(content)));
    expect(loaded.flatMap(({ warnings }) => warnings)).toEqual([
      expect.stringMatching(/\.env is not UTF-8.*Windows-1252/),
    ]);
  });

  it('gives back any string that was written to it', async () => {
    const basePath = folderWith({ '.env': 'BEFORE=1\r\nKEY="old\r\nvalue" # note\r\nAFTER=2' });
    const unit = fc.oneof(
      fc.constantFrom(...'"\'`\\$#{} \n\r\t=', '${BEFORE}'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit }), async (value) => {
        await writeEnvValue(join(basePath, '.env'), 'KEY', value);
        expect((await new EnvironmentManager({ basePath, processEnv: {}, onWarning() {} }).load()).all()).toEqual({
          BEFORE: '1',
          KEY: value,
          AFTER: '2',
        });
      }),
    );
  });

  it('expands names, and warns of what may be a mistake', async () => {
    const env = await loadEnv("A=${HOME}/x\nB=${NONE:-${A}}\nC='${A}'\nD=${NONE}\nPASS=ab#cd\nE=`it's`", {
      HOME: '/h',
    });
    expect(env.all()).toEqual({ A: '/h/x', B: '/h/x', C: '${A}', D: '${NONE}', PASS: 'ab', E: "it's" });
    expect(env.warnings.toSorted((a, b) => a.includes('PASS') - b.includes('PASS'))).toEqual([
      expect.stringContaining('NONE'),
      expect.stringContaining('PASS'),
    ]);
  });

  it.each(['A=1\nKEY="hunter2\nB=2', 'A=1\nKEY: hunter2', 'A=1\nKEY="a" hunter2'])(
    'names the file and the line in %j, and no value',
    async (text) => {
      await expect(loadEnv(text)).rejects.toThrow(/^(?!.*hunter2).*\.env\D+2\b/s);
    },
  );

  it.each([
    String.raw`C:\Program Files\nodejs\tools`,
    String.raw`\\server\share\reports`,
    String.raw`..\data\new`,
    String.raw`%APPDATA%\App\temp`,
    String.raw`D:\$Recycle.Bin\S-1`,
  ])('keeps the Windows path %s in double quotes', async (path) => {
    const env = await loadEnv(`DIR="${path}"`);
    expect([env.get('DIR'), env.warnings]).toEqual([path, []]);
  });

  it.each([
    [String.raw`C:\temp`, 'C:\temp', 1],
    [String.raw`logs\app\new`, 'logs\\app\new', 1],
    [String.raw`C:\\temp\\new`, 'C:\\temp\\new', 0],
    [String.raw`one\ntwo`, 'one\ntwo', 0],
    [String.raw`^\d+`, '^\\d+', 0],
  ])('reads the escapes of "%s", and warns where it may be a path', async (written, value, warnings) => {
    const env = await loadEnv(`DIR="${written}"`);
    expect([env.get('DIR'), env.warnings]).toEqual([
      value,
      Array(warnings).fill(expect.stringMatching(/:1: .*DIR.*single quotes/)),
    ]);
  });

  it.each(['', 'NEXT="x"'])('says why a path that ends with a backslash has no closing quote', async (next) => {
    await expect(loadEnv(`DIR="C:\\tools\\"\n${next}`)).rejects.toMatchObject({
      hint: expect.stringContaining('single quotes'),
    });
  });

  it('of any text loads, to no more than it is allowed, or is refused by line', async () => {
    const basePath = folderWith();
    const piece = fc.constantFrom(
      ...'"\'`\\$#{}= \t\r\n\0é\ufeff',
      'A',
      '\nA=',
      '\nB="',
      '"\n',
      '${A}',
      '${A}${A}',
      '${B:-',
      'export ',
      'C:\\',
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: piece, size: 'medium', maxLength: 30 }), async (text) => {
        writeFileSync(join(basePath, '.env'), `A=${'x'.repeat(100)}\nB=${text}`);
        const env = new EnvironmentManager({ basePath, processEnv: {}, maxSize: 500, onWarning() {} });
        await env.load().then(
          () => expect(Object.values(env.all()).join('').length).toBeLessThanOrEqual(500),
          (error) => expect(`${error.code} ${error.message}`).toMatch(/^E_ENV_SYNTAX .*\.env:\d+: /),
        );
      }),
      { numRuns: 1000 },
    );
  });

  it('gives at most 100 warnings, and says that there are more', async () => {
    const { warnings } = await loadEnv(`A=${'${NONE}'.repeat(5000)}`);
    expect([warnings.length, warnings.at(-1)]).toEqual([101, expect.stringContaining('more than 100')]);
  });

  it('is refused past 1 MiB, before and after expansion', async () => {
    const doubling = Array.from({ length: 40 }, (_, n) => `V${n + 1}=\${V${n}}\${V${n}}`).join('\n');
    for (const text of [`A=${'x'.repeat(2 ** 20)}`, `V0=x\n${doubling}`])
      await expect(loadEnv(text)).rejects.toThrow(/1048576|1 MiB|1,048,576/);
  });

  it('loses to later files, and those to the process', async () => {
    const basePath = folderWith({ '.env': 'A=1\nB=1\nC=1\n__proto__=1', '.env.local': 'B=2\nC=2' });
    const env = await new EnvironmentManager({ basePath, processEnv: { C: '3' } })
      .addEnvFile('.env.local')
      .addEnvFile('missing')
      .load();
    expect(['A', 'B', 'C', '__proto__', 'toString'].map((key) => env.get(key))).toEqual([
      '1',
      '2',
      '3',
      '1',
      undefined,
    ]);
  });
});

describe('typed reads', () => {
  it('give the fallback for an empty variable, unless they can hold one', async () => {
    const env = await loadEnv('A=');
    expect([
      env.int('A', 1),
      env.number('A', 0.5),
      env.boolean('A', true),
      env.enum('A', ['x'], 'x'),
      env.url('A', 'a:b').href,
    ]).toEqual([1, 0.5, true, 'x', 'a:b']);
    expect([env.string('A', 'x'), env.list('A', ['x']), env.enum('A', ['', 'x'], 'x')]).toEqual(['', [], '']);
    expect(() => env.int('A')).toThrow('The variable A is not set.');
  });

  it("follow Laravel's words, and refuse other text without showing it", async () => {
    const env = await loadEnv('N=(null)\nE=(empty)\nT=(TRUE)\nI=-5\nL=a, b\nBAD=hunter2');
    expect([
      env.get('N', 'x'),
      env.string('E'),
      env.boolean('T'),
      env.int('I'),
      env.list('L'),
      env.int('NONE', 3),
    ]).toEqual(['x', '', true, -5, ['a', 'b'], 3]);
    for (const method of ['int', 'number', 'boolean', 'url'])
      expect(() => env[method]('BAD')).toThrow(/^(?!.*hunter2).*BAD/);
    expect(() => env.enum('BAD', ['a'])).toThrow(ConfigCastError);
    expect(() => env.string('NONE')).toThrow(ConfigCastError);
  });

  it.each([
    ['Keelson', t.object({ PORT: t.int(), MODE: t.enum(['a']), KEY: t.string() })],
    ['zod', z.object({ PORT: z.coerce.number(), MODE: z.enum(['a']), KEY: z.string() })],
  ])('validate with %s, and report every problem at once', async (_, schema) => {
    expect((await loadEnv('PORT=80\nMODE=a\nKEY=k')).validate(schema)).toEqual({ PORT: 80, MODE: 'a', KEY: 'k' });
    const env = await loadEnv('PORT=hunter2\nMODE=hunter2');
    expect(() => env.validate(schema)).toThrow(/^(?!.*hunter2).*PORT.*MODE.*KEY/s);
  });
});

describe('validation', () => {
  const validate = (schema, A) => new EnvironmentManager({ processEnv: { A } }).validateAsync(schema);

  it.each([
    [z.coerce.number().min(1).default(3000), 3000],
    [z.url().optional(), undefined],
    [
      z
        .enum(['a'])
        .default('a')
        .refine(async () => true),
      'a',
    ],
  ])('takes an empty variable as not set where zod refuses it: %#', async (A, expected) => {
    expect(await validate(z.object({ A }), '')).toEqual({ A: expected });
  });

  it.each([
    [z.string().default('a'), ''],
    [z.coerce.number(), 0],
    [z.coerce.number().default(3000), 0],
    [z.coerce.boolean().default(true), false],
    [
      z
        .string()
        .default('true')
        .transform((text) => text === 'true'),
      false,
    ],
    [z.union([z.literal('').transform(() => false), z.url()]).default('https://a.example'), false],
    [z.string().transform((text) => (text === '' ? 0 : Number(text))), 0],
  ])('keeps whatever zod makes of an empty variable: %#', async (A, expected) => {
    expect(await validate(z.object({ A }), '')).toEqual({ A: expected });
  });

  it.each([
    [t.list(t.string()), 'a, b,', ['a', 'b']],
    [t.set(t.int()).optional(), '1,2', new Set([1, 2])],
    [t.tuple([t.string(), t.int()]), 'a,2', ['a', 2]],
    [t.union([t.literal('*'), t.list(t.string())]), '*', '*'],
    [t.string(), 'a, b', 'a, b'],
    [t.list(t.string()), ' a ', [' a ']],
    [t.tuple([t.string()]), 'a,b', ['a,b']],
    [t.list(t.string()), '["CN=a,DC=b", "c"]', ['CN=a,DC=b', 'c']],
    [t.tuple([t.string(), t.int()]), '["a",2]', ['a', 2]],
    [t.list(t.string()), '[::1],[::2]', ['[::1]', '[::2]']],
  ])('reads only a list from commas or a JSON array: %#', async (A, text, expected) => {
    expect(await validate(t.object({ A }), text)).toEqual({ A: expected });
  });
});

describe('writeEnvValue', () => {
  it('loses no value to concurrent calls, of which the last wins', async () => {
    const path = join(folderWith({}), '.env');
    await Promise.allSettled(['A1', 'B2', '-3', 'A4', 'C5'].map(([key, value]) => writeEnvValue(path, key, value)));
    expect(readFileSync(path, 'utf8')).toBe('A=4\nB=2\nC=5\n');
  });

  it('writes through links to a file that does not exist yet', async () => {
    const folder = folderWith({});
    symlinkSync('next', join(folder, '.env'));
    symlinkSync('shared/env', join(folder, 'next'));
    await writeEnvValue(join(folder, '.env'), 'A', '1');
    expect([readlinkSync(join(folder, '.env')), readFileSync(join(folder, 'shared/env'), 'utf8')]).toEqual([
      'next',
      'A=1\n',
    ]);
  });

  it("is not held up by another tool's .env.lock", async () => {
    const path = join(folderWith({ '.env.lock': '' }), '.env');
    await writeEnvValue(path, 'A', '1');
    expect(readFileSync(path, 'utf8')).toBe('A=1\n');
  });

  it("waits for another process's lock, and takes over one that was abandoned", async () => {
    const folder = folderWith({ '.env': '' });
    const path = join(folder, '.env');
    mkdirSync(`${path}.write-lock`);
    const writing = writeEnvValue(path, 'B', '2');
    await new Promise((resolve) => setTimeout(resolve, 50));
    writeFileSync(path, 'A=1\n');
    rmdirSync(`${path}.write-lock`);
    await writing;
    mkdirSync(`${path}.write-lock`);
    utimesSync(`${path}.write-lock`, 0, 0);
    await writeEnvValue(path, 'C', '3');
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['A=1\nB=2\nC=3\n', ['.env']]);
  });
});

describe.skipIf(!has.testData)("phpdotenv's fixtures", () => {
  const read = (name) => readFileSync(testData('dotenv/phpdotenv', name));
  const { files, singleEntries } = has.testData ? JSON.parse(read('expected.json')) : { files: {}, singleEntries: [] };
  const accepted = (env, method, names) =>
    names.filter((name) => {
      try {
        return env[method](name) !== undefined;
      } catch {
        return false;
      }
    });

  it.each(Object.entries(files).filter(([, { values }]) => values))(
    '%s gives its values',
    async (name, { values, absent = [] }) => {
      const all = (await loadEnv(read(name))).all();
      expect(Object.fromEntries(Object.keys(values).map((key) => [key, all[key] ?? null]))).toEqual(values);
      expect(absent.filter((key) => key in all)).toEqual([]);
    },
  );

  it('gives its booleans, its long values, and its integers where they are signed and safe', async () => {
    const { validBoolean, invalidBoolean } = files['booleans.env'];
    expect(accepted(await loadEnv(read('booleans.env')), 'boolean', [...validBoolean, ...invalidBoolean])).toEqual(
      validBoolean,
    );
    const { validInteger, invalidInteger } = files['integers.env'];
    const integers = [...validInteger.filter((name) => name !== 'VALID_HUGE'), 'INVALID_NEGATIVE'];
    expect(accepted(await loadEnv(read('integers.env')), 'int', [...validInteger, ...invalidInteger])).toEqual(
      integers,
    );
    const large = await loadEnv(read('large.env'));
    expect({ LARGE: large.get('LARGE').length, HUGE: large.get('HUGE').length }).toEqual(files['large.env'].lengths);
    expect((await loadEnv(read('utf8-with-bom-encoding.env'))).all()).toEqual(
      (await loadEnv(files['utf8-with-bom-encoding.env'].textAfterRead)).all(),
    );
  });

  it.each(singleEntries)('reads $input', async ({ input, name, valueBeforeInterpolation, error }) => {
    const loading = loadEnv(input).then((env) => env.all());
    const isAcceptedHere = /unexpected (escape|whitespace)/.test(error);
    if (isAcceptedHere) expect(Object.values(await loading)).toEqual([input.split('=')[1].replaceAll('"', '')]);
    else if (error) await expect(loading).rejects.toMatchObject({ code: 'E_ENV_SYNTAX' });
    else expect((await loading)[name]).toBe(valueBeforeInterpolation ?? undefined);
  });

  it("loads Laravel's own example", async () => {
    const env = await loadEnv(readFileSync(testData('dotenv/laravel.env.example')));
    expect([env.get('MAIL_FROM_NAME'), env.get('REDIS_PASSWORD'), env.boolean('APP_DEBUG'), env.warnings]).toEqual([
      'Laravel',
      undefined,
      true,
      [],
    ]);
  });
});

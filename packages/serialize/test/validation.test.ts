import { fromJson, fromNative, SerializeEngine, t, toJson, toNative, validate } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { issues, thrown } from './support/issues.js';

describe('types', () => {
  it.each([
    ['int', t.int(), ['1', 1.5, 2 ** 53, true]],
    ['number', t.number(), ['1', Number.NaN, Number.POSITIVE_INFINITY]],
    ['boolean', t.boolean(), ['true', 1]],
    ['bigint', t.bigint(), ['1.5', '', '0x10', 2 ** 53]],
    ['decimal', t.decimal(4, 2), ['1.234', '100.00', '1e2', '']],
    ['dateTime', t.dateTime(), ['2024-02-30T00:00:00Z', '2024-01-01T24:30:00Z', 'May 5', 0]],
    ['date', t.date(), ['2024-02-30', '2023-02-29', '2024-1-1']],
    ['duration', t.duration(), ['soon', -1]],
    ['url', t.url(), ['/path', '']],
    ['uuid', t.uuid(), ['1234']],
    ['bytes', t.bytes(), ['not base64!']],
    ['regexp', t.regexp(), ['/(/', 'plain']],
    ['file', t.file(), ['name.txt', {}]],
    ['list', t.list(t.int()), [1, {}]],
    ['object', t.object({}), [[], 'a', new Date()]],
    ['tuple', t.tuple([t.int()]), [[], [1, 2]]],
  ])('%s coerces nothing', (_, type, bad) => {
    for (const input of [...bad, null, undefined]) expect(issues(type, input), String(input)).toHaveLength(1);
  });

  it('reads a time without an offset as UTC, and a duration by its unit', () => {
    expect(fromNative(t.dateTime(), '2024-01-01T10:00:00').toISOString()).toBe('2024-01-01T10:00:00.000Z');
    expect(fromNative(t.duration(), '2h')).toBe(7_200_000);
  });

  it('writes a numeric enum by name, and falls back', () => {
    const Level = t.enum({ Low: 0, High: 1, 0: 'Low', 1: 'High' }, { rename: { High: 'hi' }, fallback: 0 });
    expect([toNative(Level, 0), toNative(Level, 1), fromNative(Level, 'hi'), fromNative(Level, 'new')]).toEqual([
      'Low',
      'hi',
      1,
      0,
    ]);
  });

  it('reports the issues of the union member that a literal picks', () => {
    const Shape = t.union([t.object({ kind: t.literal('dot') }), t.object({ kind: t.literal('box'), side: t.int() })]);
    expect(issues(Shape, { kind: 'box' })).toEqual(['side required']);
  });

  it('reads text as what the type asks for', () => {
    const Query = t.object({ n: t.int(), on: t.list(t.boolean()), one: t.list(t.number()), name: t.string() });
    const text = { mode: 'text' };
    expect(fromNative(Query, { n: '-7', on: ['YES', 'off', '1'], one: '1.5', name: '007' }, text)).toEqual({
      n: -7,
      on: [true, false, true],
      one: [1.5],
      name: '007',
    });
    expect(issues(Query, { n: '9007199254740993', on: 'maybe', one: '0x1', name: ['a', 'b'] }, text)).toHaveLength(4);
  });
});

describe('modifiers', () => {
  it('keeps absent, null and default apart', () => {
    const Type = t.object({ a: t.int().nullable(), b: t.int().nullable().optional(), c: t.list(t.int()).default([]) });
    expect(fromNative(Type, {})).toStrictEqual({ a: null, c: [] });
    expect(fromNative(Type, { b: null }).b).toBe(null);
    expect(fromNative(Type, {}).c).not.toBe(fromNative(Type, {}).c);
    expect(issues(Type, { c: null })).toHaveLength(1);
    expect(fromNative(Type.partial(), {})).toStrictEqual({});
  });

  it('shows each audience its own fields', () => {
    const Type = t.object({
      secret: t.int().hidden(),
      id: t.int().outputOnly().default(0),
      cached: t.int().excluded().optional(),
      note: t.string().nullable().excludeNull(),
      size: t.int().default(1, { keep: false }).alias('s'),
    });
    const all = { secret: 1, id: 2, cached: 3, note: null, size: 1 };
    expect(toJson(Type, all)).toBe('{"id":2}');
    expect(toJson(Type, { ...all, size: 5 }, { audience: 'storage' })).toBe('{"secret":1,"id":2,"s":5}');
    expect(fromNative(Type, all)).toStrictEqual({ secret: 1, id: 0, note: null, size: 1 });
    expect(fromNative(Type, all, { audience: 'storage' }).id).toBe(2);
  });

  it('converts one field, and checks its wire type first', () => {
    const Csv = t
      .list(t.string())
      .max(2)
      .convert({ wire: t.string(), serialize: (all) => all.join(), deserialize: (text) => text.split(',') });
    expect([fromNative(Csv, 'a,b'), toJson(Csv, ['a', 'b'])]).toEqual([['a', 'b'], '"a,b"']);
    expect([issues(Csv, 1), issues(Csv, 'a,b,c')]).toEqual([['type'], ['max']]);
  });
});

describe('rules', () => {
  it.each([
    [t.string().max(2), '😀😀', 'abc', 'max'],
    [t.string().min(2), 'ab', '😀', 'min'],
    [t.list(t.int()).min(1), [1], [], 'min'],
    [t.int().gt(1), 2, 1, 'gt'],
    [t.decimal(30, 2).lt('9007199254740993'), '9007199254740992.99', '9007199254740993.00', 'lt'],
    [t.bigint().positive(), '1', '0', 'positive'],
    [t.number().negative(), -0.5, 0, 'negative'],
    [t.dateTime().min(new Date(0)), '1970-01-01T00:00:00Z', '1969-12-31T23:59:59Z', 'min'],
    [t.string().notBlank().email(), 'a@b.co', '\u00a0 ', 'notBlank'],
    [t.string().email(), 'a.b+c@d.example', 'a@b', 'email'],
    [t.string().pattern(/^a/g), 'a', 'b', 'pattern'],
  ])('passes and refuses at the edge: %#', (type, good, bad, code) => {
    expect([issues(type, good), issues(type, good), issues(type, bad)]).toEqual([[], [], [code]]);
  });

  it('uses own messages first, then translations', () => {
    const engine = new SerializeEngine({ messages: { required: 'fehlt', min: ({ limit }) => `mindestens ${limit}` } });
    const Type = t.object({
      a: t.int(),
      b: t.int().required('own'),
      c: t.int().min(3),
      d: t.int().refine((n) => n % 2 === 0, 'odd'),
    });
    expect(engine.validate(Type, { c: 1, d: 1 }).map(({ message }) => message)).toEqual([
      'fehlt',
      'own',
      'mindestens 3',
      'odd',
    ]);
  });

  it('refuses a rule that does not fit its type', () => {
    expect(thrown(() => t.boolean().min(1))).toMatch(/^E_INVALID_TYPE/);
  });
});

describe('bad input', () => {
  const Tree = t.lazy(() => t.object({ next: Tree.nullable() }));

  it('gives the path of each issue, up to 100', () => {
    expect(issues(t.object({ a: t.list(t.object({ b: t.int() })) }), { a: [{ b: 1 }, { b: 'x' }] })).toEqual([
      'a.1.b type',
    ]);
    expect(issues(t.list(t.int()), Array(5000).fill('x'))).toHaveLength(100);
    expect(issues(t.object({}), { extra: 1 }, { strict: true })).toEqual(['extra unknownKey']);
  });

  it('refuses broken JSON without quoting it, and skips a byte-order mark', () => {
    expect(thrown(() => fromJson(t.json(), '{"password":"hunter2'))).toMatch(/^E_INVALID_JSON(?!.*hunter2)/);
    for (const json of ['\ufeff"é"', Buffer.from('\ufeff"é"'), Buffer.from('\ufeff"é"', 'utf16le')])
      expect(fromJson(t.string(), json)).toBe('é');
  });

  it('takes 256 levels and no more', () => {
    const nested = (levels) => `${'{"next":'.repeat(levels)}null${'}'.repeat(levels)}`;
    for (const type of [Tree, t.json()]) {
      expect(issues(type, nested(256), undefined, fromJson)).toEqual([]);
      expect(issues(type, nested(100_000), undefined, fromJson)).toEqual([expect.stringMatching(/next depth$/)]);
    }
  });

  it('names the path of a cycle, and of a value that cannot be written', () => {
    const loop = { next: { next: null } };
    loop.next.next = loop;
    expect(thrown(() => toJson(Tree, loop))).toMatch(/^E_ENCODING.*next\.next refers back/);
    expect(validate(Tree, loop)).toMatchObject([{ code: 'cycle', path: ['next', 'next'] }]);
    expect(thrown(() => toJson(t.object({ a: t.list(t.int()) }), { a: [1, Number.NaN] }))).toMatch(/^E_ENCODING.*a\.1/);
  });

  it('lets no key reach a prototype', () => {
    const value = fromJson(t.record(t.json()), '{"__proto__":{"admin":true},"constructor":{"prototype":1}}');
    expect([value.admin, Object.keys(value), {}.admin]).toEqual([undefined, ['__proto__', 'constructor'], undefined]);
    expect(issues(t.object({ valueOf: t.string() }), {})).toEqual(['valueOf required']);
  });
});

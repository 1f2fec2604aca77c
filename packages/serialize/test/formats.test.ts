import { dataclass, t, toJsonSchema, toTypeScript } from '@keelson/serialize';
import { fromCbor, toCbor } from '@keelson/serialize/cbor';
import { fromToml, toToml } from '@keelson/serialize/toml';
import { fromYaml } from '@keelson/serialize/yaml';
import { describe, expect, it } from 'vitest';
import { thrown } from './support/issues.js';

describe('formats', () => {
  const Type = t.object({ day: t.date(), at: t.dateTime(), big: t.bigint(), name: t.string() });
  const value = { day: '2024-01-31', at: new Date('2024-01-31T10:00:00Z'), big: 9007199254740993n, name: 'é' };

  it.each([
    [fromYaml, 'day: 2024-01-31\r\nat: 2024-01-31T10:00:00\r\nbig: 9007199254740993\r\nname: é\r\n'],
    [fromToml, 'day = 2024-01-31\r\nat = 2024-01-31T10:00:00\r\nbig = 9007199254740993\r\nname = "é"\r\n'],
  ])('reads a file as a person writes and Windows saves it: %#', (decode, text) => {
    for (const saved of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')])
      expect(decode(Type, saved)).toEqual(value);
  });

  it('names the line of a mistake, and never quotes it', () => {
    expect(thrown(() => fromYaml(Type, 'a: 1\na: hunter2'))).toBe(
      'E_INVALID_YAML: The YAML is not valid: duplicate key on line 2.',
    );
    expect(thrown(() => fromToml(Type, 'a = 1\nb = hunter2'))).toMatch(/^E_INVALID_TOML: .* line 2, column \d+\.$/);
    expect(thrown(() => fromCbor(Type, toCbor(Type, value).slice(0, 20)))).toMatch(/^E_INVALID_CBOR/);
    expect(thrown(() => fromYaml(t.json(), 'a: &a [*a]'))).toMatch(/^E_INVALID_YAML/);
  });

  it('refuses what a format would lose', () => {
    expect(thrown(() => toToml(t.object({ a: t.list(t.int().nullable()) }), { a: [null] }))).toContain('"a.0" is null');
    expect(thrown(() => toToml(t.object({ a: t.int().nullable().default(1) }), { a: null }))).toContain('"a" is null');
    expect(thrown(() => toToml(t.list(t.int()), []))).toContain('is a table');
    expect(thrown(() => toCbor(t.string(), '\ud800'))).toContain('half of a surrogate pair');
  });

  it("uses CBOR's own dates and bytes", () => {
    const bytes = toCbor(t.tuple([t.dateTime(), t.bytes()]), [new Date(1000), Uint8Array.of(7)]);
    expect(Buffer.from(bytes).toString('hex')).toBe('82c11a000000014107');
  });
});

describe('descriptions', () => {
  class Topic extends dataclass('blog.topic', {
    id: t.int().outputOnly(),
    title: t.string().max(5).describe('Ends */ no comment').deprecated('use name'),
    secret: t.string().hidden().default('hunter2'),
    replies: t.list(t.lazy(() => Topic).nullable()),
  }) {}

  it('describes input and output apart', () => {
    const keys = (io) => Object.keys(toJsonSchema(Topic, { io }).$defs['blog.topic'].properties);
    expect([keys('input'), keys('output')]).toEqual([
      ['title', 'secret', 'replies'],
      ['id', 'title', 'replies'],
    ]);
    expect(JSON.stringify(toJsonSchema(Topic, { io: 'input' }))).not.toContain('hunter2');
  });

  it('writes declarations', () => {
    expect(toTypeScript([Topic]).split('\n')).toEqual([
      'export interface BlogTopic {',
      '  id: number;',
      '  /** Ends *\\/ no comment @deprecated use name */',
      '  title: string;',
      '  replies: (BlogTopic | null)[];',
      '}',
      '',
    ]);
    expect(thrown(() => toTypeScript([t.int()]))).toContain('has no name');
  });
});

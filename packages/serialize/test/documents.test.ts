import { t } from '@keelson/serialize';
import { fromCbor, toCbor } from '@keelson/serialize/cbor';
import { fromToml } from '@keelson/serialize/toml';
import { fromYaml, toYaml } from '@keelson/serialize/yaml';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { thrown } from './support/issues.js';

const field = (decode, separator) => (type, text) => decode(t.object({ a: type }), `a${separator}${text}`).a;
const yamlField = field(fromYaml, ': ');
const tomlField = field(fromToml, ' = ');
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe.each([
  ['YAML', yamlField],
  ['TOML', tomlField],
])('an integer in %s', (_, read) => {
  it('is a bigint at any size, and in any base', () => {
    const nearPowerOfTen = fc.nat(30).map((power) => 10n ** BigInt(power));
    fc.assert(
      fc.property(fc.oneof(fc.bigInt(0n, 2n ** 70n), fc.bigInt(0n, 99n), nearPowerOfTen), (value) => {
        for (const text of [`${value}`, `+${value}`, `0x${value.toString(16)}`, `0o${value.toString(8)}`])
          expect(read(t.bigint(), text)).toBe(value);
        expect(
          read(
            t.lazy(() => t.union([t.boolean(), t.bigint()])),
            `-${value}`,
          ),
        ).toBe(-value);
      }),
    );
  });

  it('stays as it is written where a number would round it', () => {
    for (const text of ['0xAB12CD34EF56AB79', '+9007199254740993']) {
      expect([read(t.string(), text), read(t.json(), `[${text}]`), read(t.runtime(), text)]).toEqual([
        text,
        [text],
        text,
      ]);
      for (const type of [t.int(), t.number(), t.object({})])
        expect(thrown(() => read(type, text))).toMatch(/^E_VALIDATION/);
    }
    expect(read(t.decimal(20, 0), '+9007199254740993')).toBe('9007199254740993');
    expect(read(t.number(), '100000000000000000000')).toBe(1e20);
    expect(thrown(() => read(t.bigint(), '9007199254740993.0'))).toMatch(/^E_VALIDATION/);
  });

  it('goes to a number before a bigint in a union', () => {
    const type = t.list(t.union([t.bigint(), t.int()]));
    expect(read(type, '[5, "5", 9007199254740993]')).toEqual([5, 5n, 9007199254740993n]);
  });
});

describe('YAML', () => {
  it('keeps leading zeros in a long number, and every key as it is written', () => {
    expect(yamlField(t.string(), '00340434161094015902')).toBe('00340434161094015902');
    const keys = ['007', '7', '2.50', '2.5', '1e3', '0x1F', '~', 'True', '.inf', '__proto__'];
    expect(Object.keys(fromYaml(t.json(), keys.map((key) => `${key}: x`).join('\n'))).sort()).toEqual(keys.sort());
  });

  it('resolves each alias to the anchor before it, and merges under the keys of the map', () => {
    const text =
      'a: &x 1\nb: &y { n: *x, m: 1 }\nc: &x 2\nd: { m: 3, <<: [*y, { n: 9, o: *x }] }\ne: { <<: *y, n: <<, "<<": 1 }';
    expect(fromYaml(t.json(), text)).toEqual({
      a: 1,
      b: { n: 1, m: 1 },
      c: 2,
      d: { m: 3, n: 1, o: 2 },
      e: { n: '<<', m: 1, '<<': 1 },
    });
  });

  it('lets thousands of entries share a block', () => {
    const jobs = Array.from({ length: 2000 }, (_, n) => `j${n}: { <<: *base }`);
    expect(fromYaml(t.json(), ['base: &base { tries: 1 }', ...jobs].join('\r')).j1999).toEqual({ tries: 1 });
  });

  it("reads the standard's other tags, and rolls no date over", () => {
    expect(yamlField(t.set(t.int()), '!!set { 1, 2 }')).toEqual(new Set([1, 2]));
    expect(yamlField(t.json(), '!!omap [b: 1, c: 2]')).toEqual({ b: 1, c: 2 });
    expect(yamlField(t.bytes(), '!!binary Bw==')).toEqual(Uint8Array.of(7));
    expect(yamlField(t.dateTime(), '!!timestamp 2024-2-29')).toEqual(new Date('2024-02-29'));
    for (const text of ['2023-02-29', '2024-01-01T25:00:00Z'])
      expect(thrown(() => yamlField(t.dateTime(), `!!timestamp ${text}`))).toMatch(/^E_VALIDATION/);
    expect(fromYaml(t.json(), '# nothing')).toBeNull();
  });

  const doubling = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n');
  it.each([
    ['duplicate key on line 2', '1: a\n"1": b'],
    ['a list or a map as a key on line 1', 'a: {{ hunter2 }}'],
    ['tag (quote text that starts with "!") on line 2', 'a: 1\nb: !hunter2'],
    ['an alias with no anchor', 'a: *hunter2'],
    ['an alias to a value that contains it', 'a: &a { <<: *a }'],
    ['a merge of what is no map', '<<: hunter2'],
    ['multiple docs on line 2', 'a: 1\n---\nb: 2'],
    ['aliases expand to more than 1000000 values', `a0: &a0 ${'x'.repeat(1000)}\n${doubling}`],
    ['more than 500 levels', '['.repeat(20_000)],
    ['more than 500 levels', '- '.repeat(20_000)],
    ['it is not UTF-8', Buffer.from('a: Ren\xe9', 'latin1')],
  ])('says "%s"', (reason, text) => {
    const error = thrown(() => fromYaml(t.json(), text));
    expect(error).toMatch(/^E_INVALID_YAML(?!.*hunter2)/);
    expect(error).toContain(reason);
  });

  it('reads as deep a value as the engine allows', () => {
    const value = JSON.parse('['.repeat(256) + ']'.repeat(256));
    expect(fromYaml(t.json(), toYaml(t.json(), value))).toEqual(value);
    expect(thrown(() => fromYaml(t.json(), '['.repeat(500) + ']'.repeat(500)))).toContain('more than 256 levels');
  });
});

describe('TOML', () => {
  it('keeps dates and times as they are written, and rolls none over', () => {
    const literals = ['2023-02-29', '2024-01-31 10:00:00.123456+01:00', '07:32:00', '2024-01-31t10:00z'];
    expect(tomlField(t.json(), `[${literals.join(',')}]`)).toEqual(literals);
    expect(thrown(() => tomlField(t.date(), '2023-02-29'))).toContain('a must be a date');
    expect(thrown(() => tomlField(t.dateTime(), '2024-04-31T10:00:00Z'))).toContain('a must be a date and time');
    expect(tomlField(t.dateTime(), '2024-01-31 10:00:00+01:00')).toEqual(new Date('2024-01-31T09:00:00Z'));
  });

  it('reads a string of several lines the same from Windows', () => {
    expect(tomlField(t.string(), '"""\r\none\r\ntwo\\r\\n"""\r\n')).toBe('one\ntwo\r\n');
  });

  it('tells them from keys, strings and comments', () => {
    const text = String.raw`
      2024-01-01 = "\" 2024-01-02" # it's 2024-01-03
      2024-01-04-b.1234567890123456 = ['C:\', 2024-01-05, '''it's'''', 2024-01-06, """a"\""""", 1234567890123456]
      [2024-01-07]
      at = { day = 2024-01-08 }`;
    expect(fromToml(t.json(), text)).toEqual({
      '2024-01-01': '" 2024-01-02',
      '2024-01-04-b': { 1234567890123456: ['C:\\', '2024-01-05', "it's'", '2024-01-06', 'a"""', 1234567890123456] },
      '2024-01-07': { at: { day: '2024-01-08' } },
    });
  });

  it.each([
    ['illegal leading zero on line 1, column 5', 'a = 007'],
    ['it is nested too deeply', `${'a.'.repeat(50_000)}a = 1`],
    ['it is not UTF-8', Buffer.from('a = "Ren\xe9"', 'latin1')],
  ])('says "%s"', (reason, text) => {
    expect(thrown(() => fromToml(t.json(), text))).toBe(`E_INVALID_TOML: The TOML is not valid: ${reason}.`);
  });
});

describe('CBOR', () => {
  it('reads strings in chunks, sets, integers of any size and shared values', () => {
    const type = t.record(t.tuple([t.bytes(), t.string()]));
    expect(fromCbor(type, hex('bf 7f 6161 6162 ff 9f 5f 4101 420203 ff 7f ff ff ff'))).toEqual({
      ab: [Uint8Array.of(1, 2, 3), ''],
    });
    expect(fromCbor(t.set(t.bigint()), hex('d90102 83 01 1b0de0b6b3a7640000 c249010000000000000000'))).toEqual(
      new Set([1n, 10n ** 18n, 2n ** 64n]),
    );
    expect(fromCbor(t.json(), hex('82 d81c 8101 d81d 00'))).toEqual([[1], [1]]);
  });

  it("reads the library's own records and packing", async () => {
    const { Encoder } = await import('cbor-x');
    const rows = Array.from({ length: 30 }, (_, id) => ({ id, name: 'the same long name, é' }));
    for (const options of [{}, { pack: true }, { bundleStrings: true }, { structuredClone: true }])
      expect(fromCbor(t.json(), new Encoder(options).encode({ rows, again: rows }))).toEqual({ rows, again: rows });
  });

  const dateText = (text) => Buffer.concat([hex('c0'), toCbor(t.string(), text)]);
  const doubling = Array.from(
    { length: 23 },
    (_, n) => `d81c 82 ${`d81d ${n.toString(16).padStart(2, '0')}`.repeat(2)}`,
  );
  it.each([
    ['text that is not UTF-8', hex('61 e9')],
    ['duplicate key at byte 4', hex('a2 6161 01 6161 02')],
    ['the same as text', hex('a2 01 01 6131 02')],
    ['neither text nor a number', hex('a1 80 01')],
    ['not RFC 3339', dateText('2023-02-29T00:00:00Z')],
    ['not RFC 3339', dateText('2024-01-31T10:00:00')],
    ['no number of seconds', hex('c1 f6')],
    ['at most 2048 bytes', hex(`c2 590801 ${'ff'.repeat(2049)}`)],
    ['unsupported tag 5', hex('c5 82 20 03')],
    ['no finished value', hex('d81c 81 d81d 00')],
    ['shared values expand', hex(`9818 d81c 5864 ${'00'.repeat(100)} ${doubling.join('')}`)],
    ['nested too deeply', hex('81'.repeat(100_000))],
    ['more data after the value', hex('01 01')],
    ['ends too early', hex('9b ffffffffffffffff')],
  ])('says "%s"', (reason, bytes) => {
    const error = thrown(() => fromCbor(t.json(), bytes));
    expect(error).toMatch(/^E_INVALID_CBOR/);
    expect(error).toContain(reason);
  });
});

describe('any document', () => {
  const pieces = (...units) => fc.string({ unit: fc.constantFrom(...units), size: 'medium', maxLength: 16 });
  it.each([
    [
      'YAML',
      fromYaml,
      pieces(...'[]{},?\n "', ': ', '- ', 'a', '&a ', '*a ', '<<: ', '!!set ', '!!omap ', '!!pairs ', '0x1'),
    ],
    [
      'TOML',
      fromToml,
      pieces(...'[]{},.\n "\'#\\', 'a = ', '2024-01-31', '10:00:00', '12345678901234567890').map(
        (text) => `a = ${text}`,
      ),
    ],
  ])('in %s is read, or refused with a reason', (name, decode, documents) => {
    fc.assert(
      fc.property(documents, (text) => {
        expect(thrown(() => decode(t.json(), text))).toMatch(
          new RegExp(`^(nothing|E_VALIDATION|E_INVALID_${name}: .* not valid: )`),
        );
      }),
      { numRuns: 2000 },
    );
  });

  it('in CBOR is read or refused', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        expect(thrown(() => fromCbor(t.json(), bytes))).toMatch(/^(nothing|E_VALIDATION|E_INVALID_CBOR)/);
      }),
      { numRuns: 2000 },
    );
  });
});

it.each([
  [t.string(), '\ufeffa'],
  [t.string(), '\ufeff'],
  [t.record(t.json()), { '\ufeffkey': ['a\\\ufeff', 1, null] }],
])('escapes U+FEFF in YAML, where it would pass for a byte-order mark: %#', (type, value) => {
  const text = toYaml(type, value);
  expect([text.includes('\ufeff'), fromYaml(type, text)]).toEqual([false, value]);
});

it('reads back from storage a decimal that is wider than its type, and takes none from a client', () => {
  const codec = t.object({ total: t.decimal(4, 2) })['~keelson'];
  const written = JSON.parse(codec.jsonEncoder()({ total: '12345.00' }));
  expect(codec.restore(written)).toEqual({ total: '12345.00' });
  expect(codec.restore(JSON.parse(codec.jsonEncoder()({ total: '1.234' })))).toEqual({ total: '1.234' });
  expect(() => codec.restore({ total: '1,23' })).toThrow('total');
  expect(() => codec.decoder()(written)).toThrow('total');
});

import { readdirSync, readFileSync } from 'node:fs';
import { Coding, cast, KeyedArchive, ReferenceResolver } from '@keelson/typeforge';
import { has, testData } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { coded, Person, read } from './person.js';

const open = (document) => KeyedArchive.unarchive(document, { allowReferences: true });

describe('references', () => {
  const document = {
    people: { ann: { name: 'Ann', boss: { $ref: '#/people/ann' } } },
    staff: [{ $ref: '#/people/ann' }, { $ref: '#/people/ann', name: 'Annie' }, { $ref: 'other.json#/a%20b' }],
  };

  it('inherits the keys of the target, with an object for each place', () => {
    const { people, staff } = read(document);
    expect(staff.map(({ name, referenceURI }) => [name, referenceURI])).toEqual([
      ['Ann', '/people/ann'],
      ['Annie', '/people/ann'],
      [null, 'other.json#/a%20b'],
    ]);
    expect(staff[0]).not.toBe(people.ann);
    expect(people.ann.boss.boss.boss.name).toBe('Ann');
  });

  it.each([true, false])('writes each reference as it was read, with allowReferences %s', (allowReferences) => {
    expect(KeyedArchive.archive(read(document, allowReferences), { allowReferences })).toEqual(document);
  });

  it('finds any key that it wrote a reference to', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom('a', '~', '/', '%', '#', ' ', '0', '1', 'é', '{') }), (key) => {
        const root = read({ people: { [key]: { name: 'found' } }, boss: {} });
        root.boss.referenceURI = `/people/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
        const again = read(KeyedArchive.archive(root, { allowReferences: true }));
        expect([again.boss.name, again.boss.referenceURI]).toEqual(['found', root.boss.referenceURI]);
      }),
    );
  });

  it('follows indices, the root, other references, and references to lists', () => {
    const archive = open({
      through: { $ref: '#/alias/list/1' },
      alias: { $ref: '#/real' },
      real: { list: [0, { n: 1 }], $ref: 5 },
      root: { $ref: '#' },
      list: { $ref: '#/real/list' },
      many: [{ $ref: '#/through' }],
    });
    expect(archive.get('through').get('n')).toBe(1);
    expect(archive.get('root').get('real').get('$ref')).toBe(5);
    expect(archive.get('list').length).toBe(2);
    expect(archive.decode('many', cast.list(cast.stringMap(cast.int)))).toEqual([{ n: 1 }]);
    expect(archive.decode('many', cast.list(cast.any))).toEqual([{ $ref: '#/through' }]);
    const resolver = new ReferenceResolver(archive);
    expect(['/alias/list/0', '#/list/1/n', '/list/01', '/nope'].map((at) => resolver.resolve(at))).toEqual([
      0,
      1,
      undefined,
      undefined,
    ]);
  });

  it('sees an edit in the middle of a chain', () => {
    const archive = open({ a: { $ref: '#/b' }, b: { $ref: '#/c' }, c: { n: 1 } });
    expect(archive.get('a').get('n')).toBe(1);
    archive.get('b').set('n', 2);
    expect(archive.get('a').get('n')).toBe(2);
  });

  it.each(['#/people/bob', '#people', '#/constructor', '#/a~2'])('quotes the dangling reference %s', ($ref) => {
    const expected = expect.objectContaining(coded('E_REFERENCE_NOT_FOUND', `"${$ref}" at "/boss"`));
    expect(() => read({ boss: { $ref } })).toThrow(expected);
    expect(() => KeyedArchive.archive(read({ boss: { $ref } }, false), { allowReferences: true })).toThrow(expected);
  });

  it.each([
    { a: { $ref: '#/a' } },
    { a: { $ref: '#/b' }, b: { $ref: '#/a' } },
    { a: { $ref: '#/a/b' } },
    { $ref: '#' },
  ])('names the loop in %j', (looping) =>
    expect(() => open(looping)).toThrow(expect.objectContaining(coded('E_REFERENCE_LOOP'))),
  );

  it.each([
    ['objects', (next) => ({ boss: next }), (person) => person.boss],
    ['bare references', (next) => next, () => null],
  ])('decodes a chain of 10,000 %s', (_, link, step) => {
    const people = Object.fromEntries(
      Array.from({ length: 10_000 }, (_, n) => [n, link({ $ref: `#/people/${n + 1}` })]),
    );
    let person = read({ boss: { $ref: '#/people/0' }, people: { ...people, 10000: { name: 'last' } } }).boss;
    while (step(person)) person = step(person);
    expect(person).toBeInstanceOf(Person);
    expect(person.name).toBe('last');
  });
});

describe.skipIf(!has.testData)('real OpenAPI documents', () => {
  /** Makes an object of every map in a document. */
  class Anything extends Coding {
    fields = [];

    decode(archive) {
      super.decode(archive);
      for (const [key, value] of archive) {
        const isObjects = value?.length > 0 && [...value].every((item) => item instanceof KeyedArchive);
        const kind = value instanceof KeyedArchive ? 'Object' : isObjects ? 'Objects' : '';
        this.fields.push([
          kind ? `encode${kind}` : 'set',
          key,
          kind ? archive[`decode${kind}`](key, () => new Anything()) : value,
        ]);
      }
    }

    encode(archive) {
      for (const [method, key, value] of this.fields) archive[method](key, value);
    }
  }

  const files = has.testData ? readdirSync(testData('openapi')).filter((name) => name.endsWith('.json')) : [];
  it.each(files)('%s resolves and comes back unchanged', (file) => {
    const document = JSON.parse(readFileSync(testData('openapi', file), 'utf8'));
    const root = new Anything();
    root.decode(open(document));
    expect(KeyedArchive.archive(root, { allowReferences: true })).toEqual(document);
    expect(open(document).toPrimitive()).toEqual(document);
  });
});

import { cast, KeyedArchive, ListArchive } from '@keelson/typeforge';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { coded, Person, read } from './person.js';

describe('ListArchive.from', () => {
  it('works on a copy, and gives nested maps and lists as archives', () => {
    const given = [{ a: 1 }, [2]];
    const list = ListArchive.from(given);
    list.get(0).set('a', 3);
    list.get(1).push(4);
    expect([list.toPrimitive(), given]).toEqual([
      [{ a: 3 }, [2, 4]],
      [{ a: 1 }, [2]],
    ]);
    expect(new KeyedArchive().set('list', list).toPrimitive()).toEqual({ list: [{ a: 3 }, [2, 4]] });
    expect([ListArchive.from().length, ListArchive.from(new Set([1])).toPrimitive()]).toEqual([0, [1]]);
  });

  it('follows references where it is asked to', () => {
    const document = [{ name: 'Ann' }, { $ref: '#/0' }, { $ref: '#' }];
    const list = ListArchive.from(document, { allowReferences: true });
    expect([list.get(1).get('name'), ListArchive.from(document).get(1).get('name')]).toEqual(['Ann', undefined]);
    expect(list.get(2)).toBe(list);
  });

  it.each(['[1]', null, {}, new Map(), new KeyedArchive()])('refuses what is no list: %#', (value) => {
    expect(() => ListArchive.from(value)).toThrow(expect.objectContaining({ code: 'E_ARCHIVE_SHAPE' }));
  });
});

describe('archives', () => {
  it('gives any document back unchanged', () => {
    fc.assert(
      fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (document) => {
        expect(JSON.stringify(KeyedArchive.unarchive(document))).toBe(JSON.stringify(document));
      }),
    );
  });

  it('works like a map and a list, on a copy', () => {
    const document = { a: { b: 1 }, list: [{ c: 2 }], gone: 0 };
    const archive = KeyedArchive.unarchive(document);
    archive.get('a').set('b', 5);
    archive.get('list').push([3]);
    archive.get('list').get(0).clear();
    expect([archive.delete('gone'), archive.has('gone'), archive.has('toString')]).toEqual([true, false, false]);
    expect([...archive].map(([key, value]) => [key, value.constructor])).toEqual([
      ['a', KeyedArchive],
      ['list', ListArchive],
    ]);
    expect(archive.toPrimitive()).toEqual({ a: { b: 5 }, list: [{}, [3]] });
    expect(document).toEqual({ a: { b: 1 }, list: [{ c: 2 }], gone: 0 });
    expect(() => archive.get('list').set(5, 1)).toThrow('has no place 5');
  });

  it('decodes null for a null or absent key, and casts once', () => {
    const double = vi.fn((value) => value * 2);
    const archive = new KeyedArchive({ n: 2, nothing: null });
    const schema = { n: cast.apply(double, cast.int), nothing: cast.int, absent: cast.int };
    archive.castValues(schema);
    archive.castValues(schema);
    expect(['n', 'nothing', 'absent'].map((key) => archive.decode(key))).toEqual([4, null, null]);
    expect(double).toHaveBeenCalledOnce();
    expect(archive.toPrimitive()).toEqual({ n: 2, nothing: null });
  });

  it('omits null values and keeps null entries', () => {
    const document = { staff: [null, { name: 'A' }], people: { a: null, b: {} } };
    expect(KeyedArchive.archive(read({ ...document, name: null, boss: null }))).toEqual(document);
  });

  it('writes dates and URLs as strings, and refuses what JSON would change', () => {
    const archive = new KeyedArchive();
    archive.encode('all', { at: [new Date(0)], url: new URL('https://example.com'), tags: new Set(['a']) });
    expect(archive.toJSON()).toEqual({
      all: { at: ['1970-01-01T00:00:00.000Z'], url: 'https://example.com/', tags: ['a'] },
    });
    for (const bad of [Number.NaN, 1n, () => 1, new Date(Number.NaN), new Person()]) {
      expect(() => archive.encode('x', [bad])).toThrow(expect.objectContaining(coded('E_ARCHIVE_VALUE', '"/x/0"')));
    }
  });

  it.each([
    [{ boss: [] }, 'E_ARCHIVE_SHAPE', '"/boss": expected a map, and found a list'],
    [{ staff: {} }, 'E_ARCHIVE_SHAPE', '"/staff": expected a list, and found a map'],
    [{ staff: [{}, 1] }, 'E_ARCHIVE_SHAPE', '"/staff/1"'],
    [{ people: { a: 'x' } }, 'E_ARCHIVE_SHAPE', '"/people/a"'],
    [{ boss: { staff: [{ name: 1 }] } }, 'E_FAILED_CAST', '"/boss/staff/0/name"'],
    ['{}', 'E_ARCHIVE_SHAPE', 'was given a string'],
    [undefined, 'E_ARCHIVE_SHAPE', 'was given null'],
  ])('names the place of a wrong shape in %j', (document, code, message) => {
    expect(() => read(document)).toThrow(expect.objectContaining(coded(code, message)));
  });

  it('fails again after a failure', () => {
    const archive = new KeyedArchive({ boss: { name: 1 } });
    for (const _ of [1, 2]) expect(() => archive.decodeObject('boss', () => new Person())).toThrow('/boss/name');
  });

  it('takes 1,000 levels, and refuses more or a cycle', () => {
    const nested = (levels) => Array.from({ length: levels - 1 }).reduce((boss) => ({ boss }), { name: 'end' });
    expect(JSON.stringify(KeyedArchive.archive(read(nested(1000))))).toBe(JSON.stringify(nested(1000)));
    expect(() => read(nested(1001))).toThrow(expect.objectContaining(coded('E_ARCHIVE_DEPTH', '1000')));
    const person = new Person();
    person.boss = person;
    expect(() => KeyedArchive.archive(person)).toThrow(expect.objectContaining(coded('E_ARCHIVE_DEPTH', '/boss/boss')));
  });
});

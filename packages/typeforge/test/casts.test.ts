import { Cast, cast, FailedCast } from '@keelson/typeforge';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

function failure(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(FailedCast);
    return error;
  }
  throw new Error('The cast passed');
}

describe('casts', () => {
  it.each([
    ['any', [null, 1, {}], []],
    ['bool', [true, false], [0, 'true', null]],
    ['int', [0, -3], [1.5, '1', 2 ** 53, null]],
    ['double', [1, 1.5], ['1', null]],
    ['string', ['', 'a'], [1, null, undefined]],
  ])('%s passes its own values and no others', (name, good, bad) => {
    for (const value of good) expect(cast[name].cast(value)).toBe(value);
    for (const value of bad)
      expect(failure(() => cast[name].cast(value))).toMatchObject({ context: 'toplevel', key: null });
  });

  it('reads real dates only, in UTC where there is no offset', () => {
    expect(cast.date.cast('2024-02-29T10:00').toISOString()).toBe('2024-02-29T10:00:00.000Z');
    expect(cast.date.cast('2024-02-29T10:00:00+02:00').toISOString()).toBe('2024-02-29T08:00:00.000Z');
    for (const bad of ['2024-02-30', '2024-13-01', 'May 5', '2024-01-01T25:00', new Date(Number.NaN), 5]) {
      failure(() => cast.date.cast(bad));
    }
  });

  it('reads absolute URLs', () => {
    expect(cast.url.cast('https://example.com/a').pathname).toBe('/a');
    failure(() => cast.url.cast('/a'));
  });

  it('casts collections, and lets null entries and unnamed keys pass', () => {
    expect(cast.list(cast.int).cast([1, null])).toEqual([1, null]);
    expect(cast.map(cast.apply(Number, cast.string), cast.bool).cast({ 1: true })).toEqual(new Map([[1, true]]));
    expect(cast.keyed({ at: cast.date }).cast({ at: '2024-01-01', constructor: 1 })).toEqual({
      at: new Date('2024-01-01'),
      constructor: 1,
    });
  });

  it('keeps __proto__ as data', () => {
    const result = cast.stringMap(cast.any).cast(JSON.parse('{"__proto__":{"admin":true}}'));
    expect([Object.keys(result), result.admin]).toEqual([['__proto__'], undefined]);
  });

  it('reports the context, the key and the whole path, and never the value', () => {
    const error = failure(() =>
      cast.keyed({ a: cast.stringMap(cast.list(cast.int)) }).cast({ a: { 'b/c': [1, 'hunter2'] } }),
    );
    expect(error).toMatchObject({ code: 'E_FAILED_CAST', context: 'list entry', key: 1, path: ['a', 'b/c', 1] });
    expect(error.message).toBe('Cannot cast the value at "/a/b~1c/1": expected a whole number, and found a string.');
    expect(error.stack).toContain(error.message);
    expect(failure(() => cast.map(cast.int, cast.any).cast({ a: 1 })).context).toBe('map key');
  });

  it('tries both sides of oneOf, and reports the one that got further', () => {
    const either = cast.oneOf(cast.list(cast.int), cast.string);
    expect([either.cast([1]), either.cast('a')]).toEqual([[1], 'a']);
    expect(failure(() => either.cast([1, 'a'])).path).toEqual([1]);
  });

  it('wraps the error of a transform', () => {
    const error = failure(() => cast.list(cast.apply(JSON.parse, cast.string)).cast(['1', '{']));
    expect([error.path, error.cause.name]).toEqual([[1], 'SyntaxError']);
  });

  it('casts what a promise gives', async () => {
    await expect(cast.future(cast.int).cast(Promise.resolve(1))).resolves.toBe(1);
    await expect(cast.future(cast.int).cast(Promise.resolve('1'))).rejects.toThrow(FailedCast);
    failure(() => cast.future(cast.int).cast(1));
  });

  it('takes a subclass', () => {
    class Even extends Cast<number> {
      safeCast(value, context, key) {
        if (value % 2 === 0) return value;
        throw new FailedCast(context, key, 'it is odd.');
      }
    }
    expect(failure(() => cast.list(new Even()).cast([2, 3])).message).toBe('Cannot cast the value at "/1": it is odd.');
  });
});

describe('cast.uri', () => {
  it.each([
    '',
    '#/a/b',
    '../pets.json#/Dog',
    './a:b',
    '?page[n]=2',
    '//u:p@[::1]:80/x',
    'urn:isbn:1',
    'HTTP://Ex.com/a/../%7e',
    '/café',
  ])('gives %j as it is written', (uri) => expect(cast.uri.cast(uri)).toBe(uri));

  it.each(['a b', 'a\n', '100%', ':a', '1a:b', 'C:\\dir', '//host:port', '//[::1', '/pets/{id}', '#a#b', 5])(
    'refuses %j',
    (value) => {
      expect(failure(() => cast.uri.cast(value)).message).toContain('expected a URI');
    },
  );

  it('takes a URL, and any address on the web', () => {
    expect(cast.uri.cast(new URL('https://example.com'))).toBe('https://example.com/');
    fc.assert(
      fc.property(fc.webUrl({ withQueryParameters: true, withFragments: true }), (url) => cast.uri.cast(url) === url),
    );
  });
});

describe('cast.date', () => {
  it('gives the day that was written, or fails', () => {
    const two = (max) => fc.nat(max).map((number) => String(number).padStart(2, '0'));
    fc.assert(
      fc.property(
        fc.integer({ min: 1896, max: 2104 }),
        two(13),
        two(32),
        two(23),
        two(61),
        (year, month, day, hour, minute) => {
          const text = `${year}-${month}-${day}T${hour}:${minute}`;
          const exists = new Date(Date.UTC(year, month - 1, day, hour, minute)).toISOString().startsWith(text);
          if (exists) expect(cast.date.cast(text).toISOString()).toBe(`${text}:00.000Z`);
          else failure(() => cast.date.cast(text));
        },
      ),
      { numRuns: 1000 },
    );
  });
});

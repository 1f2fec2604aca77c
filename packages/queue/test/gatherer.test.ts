import { nextTurn } from '@keelson/contracts/runtime';
import { describe, expect, it } from 'vitest';
import { Gatherer } from '../src/gatherer.js';
import { gate } from './support/jobs.js';

function recording(answer = async (key, items) => `${key}:${items.join('')}`) {
  const calls = [];
  const gatherer = new Gatherer({ size: 3, length: 10 }, (key, items) => {
    calls.push(`${key}:${items.join('')}`);
    return answer(key, items);
  });
  return { gatherer, calls };
}

describe('a gatherer', () => {
  it('makes one call for each key of a turn', async () => {
    const { gatherer } = recording();
    const later = Promise.resolve().then(() => gatherer.ask('a', 3));

    expect(await Promise.all([gatherer.ask('a', 1), gatherer.ask('b', 2), later])).toEqual(['a:13', 'b:2', 'a:13']);
  });

  it('lets nobody join a call that has been made, or wait for it', async () => {
    const { opened, open } = gate();
    const { gatherer } = recording(async (_, [first]) => (first === 1 ? opened : 'second'));
    const first = gatherer.ask('a', 1);
    await nextTurn();

    expect(await gatherer.ask('a', 2)).toBe('second');
    open('first');
    expect(await first).toBe('first');
  });

  it('keeps each call within its limits and in order, and sends what is over them alone', async () => {
    const { gatherer, calls } = recording();

    await Promise.all([0, 0, 0, 0, 6, 5, 11, 0].map((length, n) => gatherer.ask('a', n, { size: 1, length })));

    expect(calls).toEqual(['a:012', 'a:34', 'a:5', 'a:6', 'a:7']);
  });

  it('calls at once on a flush, and not again', async () => {
    const { gatherer, calls } = recording();
    const first = gatherer.ask('a', 1);
    gatherer.flush();
    expect(calls).toEqual(['a:1']);

    await Promise.all([first, gatherer.ask('a', 2)]);

    expect(calls).toEqual(['a:1', 'a:2']);
  });

  it('fails only the key whose call throws', async () => {
    const { gatherer } = recording((key) => {
      if (key === 'bad') throw new Error('no luck');
      return Promise.resolve('fine');
    });

    const ends = await Promise.allSettled([gatherer.ask('bad', 1), gatherer.ask('good', 2)]);

    expect(ends).toMatchObject([{ reason: { message: 'no luck' } }, { value: 'fine' }]);
  });
});

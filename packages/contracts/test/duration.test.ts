import { toMilliseconds } from '@keelson/contracts';
import { expect, it } from 'vitest';

it.each([
  [0, 0],
  [250, 250],
  ['500ms', 500],
  ['30s', 30_000],
  ['1.1s', 1_100],
  ['10m', 600_000],
  ['2h', 7_200_000],
  ['40d', 3_456_000_000],
])('reads %j as %i ms', (duration, milliseconds) => expect(toMilliseconds(duration)).toBe(milliseconds));

it.each([-1, Number.NaN, Number.POSITIVE_INFINITY, '', '10', '-1s', '1 s', '1w', '1e3s', null, undefined])(
  'refuses %j',
  (duration) => expect(() => toMilliseconds(duration)).toThrow(expect.objectContaining({ code: 'E_INVALID_DURATION' })),
);

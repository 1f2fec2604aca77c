import fc from 'fast-check';
import { expect, it } from 'vitest';
import { matchesWildcard } from '../src/wildcard.js';

it.each([
  ['order.*', 'order.paid.late', true],
  ['order.*', 'orderXpaid', false],
  ['*.paid', 'order.paid', true],
  ['a*a', 'a', false],
  ['(a)+*', '(a)+b', true],
])('%s against %s is %s', (pattern, text, expected) => {
  expect(matchesWildcard(pattern, text)).toBe(expected);
});

it('agrees with a regular expression', () => {
  const made = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  const property = fc.property(made('a', 'b', '*'), made('a', 'b'), (pattern, text) => {
    expect(matchesWildcard(pattern, text)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(text));
  });
  fc.assert(property, { numRuns: 2_000 });
});

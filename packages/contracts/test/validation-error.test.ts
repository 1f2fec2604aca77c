import { ValidationError } from '@keelson/contracts';
import { describe, expect, it } from 'vitest';

const issuesUnder = (path, count) =>
  Array.from({ length: count }, (_, index) => ({ path: [...path, index], code: 'type', message: 'is wrong' }));

describe('ValidationError', () => {
  it('keeps any number of ordinary issues', () => {
    expect(new ValidationError(issuesUnder(['orders', 3, 'lines'], 5000)).issues).toHaveLength(5000);
  });

  it.each([
    ['one long key', ['k'.repeat(100_000)]],
    ['many keys', Array(250).fill('k'.repeat(400))],
  ])('does not repeat a path of %s, and still counts every issue', (_, path) => {
    const issues = issuesUnder(path, 100);
    const error = new ValidationError(issues);
    expect(error.issues).toEqual([issues[0]]);
    expect(error.message).toMatch(/^k{100}…k{98}\.0 is wrong; .{0,500} \(and 97 more\)$/);
  });
});

import { isKeelsonError, KeelsonError, ValidationError } from '@keelson/contracts';
import { describe, expect, it, vi } from 'vitest';

describe('KeelsonError', () => {
  it('reads as its code, its message and its hint', () => {
    const error = new KeelsonError('E_NO_FUEL', 'The tank is empty.', { hint: 'fill it.' });
    expect(String(error)).toBe('E_NO_FUEL: The tank is empty.\nHint: fill it.');
    expect(String(new KeelsonError('E_NO_FUEL', 'The tank is empty.'))).toBe('E_NO_FUEL: The tank is empty.');
  });

  it('keeps its cause and status', () => {
    const cause = new Error('below');
    expect(new KeelsonError('E_GONE', 'Gone.', { cause, status: 410 })).toMatchObject({ cause, status: 410 });
  });

  it('is recognised by a second copy of the package', async () => {
    vi.resetModules();
    const other = await import('@keelson/contracts');
    expect(other.KeelsonError).not.toBe(KeelsonError);
    expect(new ValidationError([]) instanceof other.KeelsonError).toBe(true);
    expect(new ValidationError([]) instanceof other.ValidationError).toBe(true);
    expect(new KeelsonError('E_OTHER', '') instanceof other.ValidationError).toBe(false);
  });

  it('does not take a parent for its subclass', () => {
    class FormError extends ValidationError {}
    expect(new ValidationError([]) instanceof FormError).toBe(false);
    expect(new FormError([]) instanceof ValidationError).toBe(true);
  });

  it('does not take a look-alike for itself', () => {
    expect(isKeelsonError(Object.assign(new Error(), { code: 'E_X' }))).toBe(false);
    expect(isKeelsonError(null)).toBe(false);
    expect(isKeelsonError(new KeelsonError('E_X', ''), 'E_X')).toBe(true);
    expect(isKeelsonError(new KeelsonError('E_X', ''), 'E_Y')).toBe(false);
  });
});

describe('ValidationError', () => {
  it('names the first issues and counts the rest', () => {
    const issues = [[], ['lines', 0], ['b'], ['c'], ['d']].map((path) => ({ path, code: 'x', message: 'is wrong' }));
    expect(new ValidationError(issues).message).toBe('The value is wrong; lines.0 is wrong; b is wrong (and 2 more)');
  });
});

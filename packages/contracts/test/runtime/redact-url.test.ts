import { redactUrl } from '@keelson/contracts/runtime';
import fc from 'fast-check';
import { expect, it } from 'vitest';

it('keeps the host, port and path', () => {
  expect(redactUrl('postgres://ann:pw@127.0.0.1:5432/shop?password=pw')).toBe('postgres://127.0.0.1:5432/shop');
});

it('shows nothing of a password, however badly it is escaped', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'@:/?#%a \n') });
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const password = `${before}SECRET${after}`;
      expect(redactUrl(`redis://ann:${password}@127.0.0.1/0`)).not.toContain('SECRET');
      expect(redactUrl(`redis://127.0.0.1/0?password=${password}`)).not.toContain('SECRET');
      expect(redactUrl(`ann:${password}@127.0.0.1`)).not.toContain('SECRET');
    }),
  );
});

import { fromNative, t } from '@keelson/serialize';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { issues, thrown } from './support/issues.js';

describe('email()', () => {
  const Email = t.string().email();

  it.each([
    'ann@müller.de',
    'ann@MÜLLER.de',
    'ann@mu\u0308ller.de',
    'a.b+c@пример.рф',
    'ann@例え.jp',
    'ann@उदाहरण.भारत',
    'ann@مثال.مصر',
    'ann@col·legi.cat',
    'ann@xn--mller-kva.de',
  ])('takes %s as it is written', (address) => expect(fromNative(Email, address)).toBe(address));

  it.each([
    'änn@example.com',
    'müller.de',
    '@müller.de',
    'ann@müller',
    'ann@müller..de',
    'ann@-müller.de',
    'ann@müller-.de',
    'ann@mü ller.de',
    'ann@müller.de\n',
    'ann@müller.de/x',
    'ann@m%C3%BCller.de',
    'ann@exam\u00adple.com',
    'ann@exam\ufe0fple.com',
    'ann@exam\u200dple.com',
    'ann@ｅxample.com',
    'ann@\u0308a.de',
    `ann@${'ü.'.repeat(40)}de`,
  ])('refuses %j', (address) => expect(issues(Email, address)).toEqual(['email']));
});

describe('dates', () => {
  const digits = (max, width = 2) => fc.nat(max).map((number) => String(number).padStart(width, '0'));
  const read = (type, text) => (issues(type, text).length === 0 ? fromNative(type, text) : undefined);

  it('give the instant that was written, and are refused where the calendar or the clock has none', () => {
    const parts = fc.tuple(digits(9997, 4), digits(13), digits(32), digits(25), digits(61), digits(61), digits(999, 3));
    const offset = fc.oneof(
      fc.constantFrom('', 'Z'),
      fc.tuple(fc.constantFrom('+', '-'), digits(23), fc.constant(':'), digits(59)).map((each) => each.join('')),
    );
    fc.assert(
      fc.property(parts, offset, ([year, month, day, hour, minute, second, fraction], zone) => {
        fc.pre(year !== '0000');
        const date = `${year}-${month}-${day}`;
        const local = `${date}T${hour}:${minute}:${second}.${fraction}`;
        const exists = (text) => new Date(`${text}Z`).toJSON() === `${text}Z`;
        expect(read(t.dateTime(), local + zone)).toEqual(exists(local) ? new Date(local + (zone || 'Z')) : undefined);
        expect(read(t.date(), date)).toBe(exists(`${date}T00:00:00.000`) ? date : undefined);
      }),
      { numRuns: 2000 },
    );
  });

  it('are refused, or still ISO 8601, after any slip of the keyboard', () => {
    const iso = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?$/i;
    const samples = fc.constantFrom('2024-02-29T23:59:59.123+05:45', '2024-02-29 23:59', '0001-01-01T00:00:00-0330');
    const slip = fc.string({ unit: fc.constantFrom(...'09/:-+.,TZ \n\0٣x'), maxLength: 2 });
    fc.assert(
      fc.property(samples, fc.nat(29), fc.nat(3), slip, (sample, at, removed, added) => {
        const text = sample.slice(0, at) + added + sample.slice(at + removed);
        const value = read(t.dateTime(), text);
        if (value === undefined) return;
        expect(text).toMatch(iso);
        const full = text.replace(' ', 'T').replace(/(:[\d.]+[+-]\d\d)$/, '$1:00');
        expect(value).toEqual(new Date(/T.*[Z+-]/.test(full) ? full : `${full}Z`));
      }),
      { numRuns: 5000 },
    );
  });
});

describe('text that would cost far more than its length', () => {
  it('is refused as a URL by the length of its host, however that is set off', () => {
    const long = '漢'.repeat(1025);
    for (const text of [`https://${long}`, ` HT\tTP:\\\\user@${long}/`, `ws:${long}`])
      expect(thrown(() => fromNative(t.url(), text))).toContain('host has at most 1024 characters');
    for (const text of [`https://${long}@example.com/${long}`, `data:,${long}`])
      expect(issues(t.url(), text)).toEqual([]);
  });

  it('is refused as a regular expression by its Unicode properties', () => {
    expect(thrown(() => fromNative(t.regexp(), `/${'\\p{L}'.repeat(1001)}/u`))).toContain('at most 1000 Unicode');
    expect(fromNative(t.regexp(), '/\\p{L}/u')).toEqual(/\p{L}/u);
  });
});

import { dataclass, fromNative, t } from '@keelson/serialize';
import { fieldClass } from '@keelson/serialize/extend';
import { describe, expect, it } from 'vitest';
import { thrown } from './support/issues.js';

const Seat = dataclass('Seat', { row: t.int().default(1), note: t.string().optional() });

describe("a dataclass's own constructor", () => {
  class After extends Seat {
    constructor(hall, fields = {}) {
      super(fields);
      this.hall = hall;
    }
  }
  class Positional extends Seat {
    constructor(row) {
      super({ row });
    }
  }

  it.each([
    [After, new After('east')],
    [Positional, new Positional(1)],
  ])('is refused, each time, where it does not take the fields first: %#', (Class, seat) => {
    const ways = [
      () => fromNative(t.list(Class), [{ row: 2 }]),
      () => seat.copy({ row: 2 }),
      () => seat.rebuild((draft) => Object.assign(draft, { row: 2 })),
    ];
    for (const way of ways) expect(thrown(way)).toBe('E_INVALID_TYPE: The constructor of Seat loses the field "row".');
  });

  it('is watched in the classes that jobs extend too', () => {
    class Greet extends fieldClass({ serialName: 'greet', fields: { name: t.string() } }) {
      constructor(user) {
        super({ name: user });
      }
    }
    expect(thrown(() => fromNative(Greet, { name: 'Ann' }))).toContain('greet loses the field "name"');
  });

  it('is still watched after values that happened to survive', () => {
    expect(fromNative(After, { row: 1 }).row).toBe(1);
    expect(thrown(() => fromNative(After, { row: 1, note: 'aisle' }))).toContain('loses the field "note"');
  });

  it('is refused where the class declares a field again, which empties it', () => {
    class Again extends Seat {
      row = undefined;
    }
    expect(() => fromNative(Again, { row: 2 })).toThrow(
      expect.objectContaining({ hint: expect.stringContaining('again') }),
    );
  });

  it('may change the fields, keep them and take more arguments', () => {
    class Tidy extends Seat {
      constructor(fields, hall = 'main') {
        fields.row = Math.abs(fields.row);
        super({ ...structuredClone(fields), note: undefined });
        Object.assign(this, { hall, given: fields });
      }
    }
    const [first, second] = fromNative(t.list(Tidy), [{ row: -2, note: 'x' }, { row: -3 }]);
    expect([first.row, first.note, first.hall, second.row, second.copy({ row: -4 }).row]).toEqual([
      2,
      undefined,
      'main',
      3,
      4,
    ]);
    expect(Object.getOwnPropertyDescriptor(first.given, 'row')).toMatchObject({ value: 2, enumerable: true });
  });
});

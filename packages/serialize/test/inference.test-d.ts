import { dataclass, field, fromJson, type Infer, serializable, type Type, t } from '@keelson/serialize';
import { expectTypeOf, test } from 'vitest';

class Book extends dataclass('Book', {
  title: t.string(),
  pages: t.int().default(1),
  kind: t.enum(['a', 'b']).nullable(),
  isbn: t.string().optional(),
  sequel: t.lazy((): Type<Book> => Book).optional(),
}) {}

test('fields give the type of the instance and of its constructor', () => {
  const book = fromJson(Book, '');
  expectTypeOf(book.kind).toEqualTypeOf<'a' | 'b' | null>();
  expectTypeOf(book.copy({ pages: 2 })).toEqualTypeOf<Book>();
  new Book({ title: 'only this is required' });
  // @ts-expect-error title is required
  new Book({});
  // @ts-expect-error fields are read-only
  book.title = '';
  // @ts-expect-error no such field
  book.copy({ titel: '' });
});

test('derived types follow their source', () => {
  const Draft = Book.pick('title', 'isbn').extend({ at: t.map(t.bigint(), t.dateTime()) });
  expectTypeOf<Infer<typeof Draft>>().toEqualTypeOf<{
    title: string;
    at: Map<bigint, Date>;
    isbn?: string | undefined;
  }>();
  // @ts-expect-error no such field
  Book.omit('titel');
});

test('wrong declarations do not compile', () => {
  // @ts-expect-error the name is a member's
  dataclass('X', { copy: t.int() });
  // @ts-expect-error email is for text
  t.int().email();
  class Point {
    x = 0;
  }
  // @ts-expect-error the class has no such property
  serializable(Point, 'Point', { y: t.int() });
  @serializable('Bean')
  class Bean {
    // @ts-expect-error the property is no string
    @field(t.string()) count = 0;
  }
  expectTypeOf(fromJson(Bean, '')).toEqualTypeOf<Bean>();
});

import { Coding, cast, KeyedArchive } from '@keelson/typeforge';
import { expect } from 'vitest';

export class Person extends Coding {
  name = null;
  boss = null;
  staff = null;
  people = null;

  decode(archive) {
    super.decode(archive);
    this.name = archive.decode('name', cast.string);
    this.boss = archive.decodeObject('boss', () => new Person());
    this.staff = archive.decodeObjects('staff', () => new Person());
    this.people = archive.decodeObjectMap('people', () => new Person());
  }

  encode(archive) {
    archive.encode('name', this.name);
    archive.encodeObject('boss', this.boss);
    archive.encodeObjects('staff', this.staff);
    archive.encodeObjectMap('people', this.people);
  }
}

export function read(document, allowReferences = true) {
  const person = new Person();
  person.decode(KeyedArchive.unarchive(document, { allowReferences }));
  return person;
}

export const coded = (code, message = '') => ({ code, message: expect.stringContaining(message) });

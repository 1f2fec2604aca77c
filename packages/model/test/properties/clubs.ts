import { column, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import fc from 'fast-check';
import { restoreLaravel } from '../laravel/dumps.js';

const mark = t.int().default(0);
const soft = { softDeletes: true };

export class Club extends model('clubs', { name: t.string() }) {
  staff() {
    return this.hasMany(Person);
  }
  members() {
    return this.belongsToMany(Person, Membership);
  }
  /** Its pivot has no key, and has some pairs more than once. */
  fans() {
    return this.belongsToMany(Person, { fields: { role: t.string(), mark } });
  }
  payments() {
    return this.hasManyThrough(Payment, Person);
  }
}

export class Person extends model(
  'people',
  {
    clubId: t.int().nullable(),
    name: t.string(),
    rank: t.int().nullable(),
    bornOn: column(t.date().nullable(), { index: true }),
    isActive: t.boolean(),
    settings: t.object({ theme: t.string().optional() }),
    mark,
  },
  soft,
) {}

export class Payment extends model(
  'payments',
  { personId: t.int(), amount: t.decimal(8, 2), paidAt: t.dateTime().nullable(), mark },
  soft,
) {}

export class Membership extends model(
  'memberships',
  { clubId: t.int(), personId: t.int(), role: t.string(), mark },
  soft,
) {}

Person.addGlobalScope('active', (query) => query.where('isActive', true).orWhere('rank', 2).orderBy('name', 'desc'));
Membership.addGlobalScope('welcome', (query) => query.where('role', '!=', 'banned'));

/** Few values, so that orders tie, and nulls and soft-deleted rows among them. */
export async function fillClubs(db, origin) {
  if (origin === 'Laravel') return restoreLaravel(db, 'clubs');
  await db.createTables([Club, Person, Payment, Membership]);
  await db.raw('create table club_person (club_id int, person_id int, role text, mark int default 0)');
  const any = fc.constantFrom;
  const upTo = (max) => fc.integer({ min: 1, max });
  const rows = (numRuns, fields) =>
    fc.sample(fc.record(fields, { noNullPrototype: true }), { numRuns, seed: 1, unbiased: true });
  const instants = ['2024-01-31T23:00:00Z', '2024-02-01T01:00:00Z', '2024-02-01T01:00:00.5Z'].map(
    (text) => new Date(text),
  );
  const stamps = { createdAt: any(...instants), deletedAt: any(null, null, null, instants[0]) };
  await Club.createMany(rows(4, { name: any('a', 'b') }));
  await Person.createMany(
    rows(14, {
      clubId: any(1, 1, 2, 3, null),
      name: any('a', 'b', 'c'),
      rank: any(1, 2, null),
      bornOn: any('2000-01-31', '2000-02-01', null),
      isActive: any(true, true, false),
      settings: any({}, { theme: 'dark' }),
      ...stamps,
    }),
  );
  await Payment.createMany(
    rows(24, { personId: upTo(10), amount: any('9.50', '10.00', '100.25'), paidAt: any(null, ...instants), ...stamps }),
  );
  await Membership.createMany(
    rows(24, { clubId: upTo(3), personId: upTo(12), role: any('guest', 'owner', 'banned'), ...stamps }),
  );
  await db.table('club_person').insert(rows(24, { club_id: upTo(3), person_id: upTo(5), role: any('guest', 'owner') }));
}

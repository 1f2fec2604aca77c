import { column, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connect } from '../../database/test/open.js';
import { modelDatabases, watching } from './blog.js';

const bare = { timestamps: false };

class Invoice extends model('invoices', {}, bare) {}
class Line extends model(
  'lines',
  { accountId: t.int(), invoiceId: column(t.int(), { references: 'invoices', onDelete: 'cascade' }) },
  bare,
) {}
class Account extends model('accounts', { total: t.int().default(0) }, bare) {
  lines() {
    return this.hasMany(Line);
  }
}

describe.each(dialects)('what was read earlier on %s', (dialect) => {
  const openEmpty = modelDatabases(dialect);

  async function open(options = {}, count = 2) {
    const db = await openEmpty([Invoice, Account, Line], options);
    await Invoice.create({});
    const accounts = await Account.createMany(Array.from({ length: count }, () => ({})));
    await Line.createMany(accounts.map(({ id }) => ({ accountId: id, invoiceId: 1 })));
    return { db, accounts: await Account.query().orderBy('id').get() };
  }

  const STEPS = [
    ['a locking read', 2, () => Account.query().lockForUpdate().find(2)],
    ['a locking count', 2, () => Account.query().lockForUpdate().count()],
    ['a refresh', 2, (_, account) => account.refresh()],
    ['raw SQL, which may lock', 2, (db) => db.raw('select 1')],
    ['a write to another table', 2, () => Account.query().increment('total')],
    ['a cascade', 0, () => Invoice.query().delete()],
  ];

  it.each(STEPS)('is not served from a batch after %s', async (_, expected, step) => {
    const { db, accounts } = await open();
    const other = connect(db.$engine.settings.url);
    const work = async () => {
      await accounts[0].lines().get();
      await other.table('lines').insert({ account_id: 2, invoice_id: 1 });
      await step(db, accounts[1]);
      return accounts[1].lines().get();
    };
    // A transaction on SQLite keeps the other writer out.
    expect(await (dialect === 'postgres' ? db.transaction(work) : work())).toHaveLength(expected);
  });

  it('is served after a plain read', async () => {
    const { db, accounts } = await open();
    await accounts[0].lines().get();
    await Invoice.find(1);
    expect((await watching(db, () => accounts[1].lines().get())).count).toBe(0);
  });

  it('is not loaded for the whole result at every turn, where a scope keeps changing', async () => {
    const { db, accounts } = await open({}, 20);
    let turn = 0;
    onTestFinished(Line.addGlobalScope('changing', (query) => query.where('id', '>', -turn)));
    const { sql } = await watching(db, async () => {
      for (const account of accounts)
        await account
          .lines()
          .get()
          .then(() => turn++);
    });
    expect(sql.filter((text) => /account_id. = [$?]/.test(text))).toHaveLength(14);
  });

  it('is forgotten by the cache before any afterCommit callback runs', async () => {
    const kept = new Map();
    const put = async (key, value) => void kept.set(key, value);
    const cache = { get: async (key) => kept.get(key), put, forever: put, forget: async (key) => kept.delete(key) };
    const { db } = await open({ cache });
    const total = () => Account.query().remember('5m').sum('total');
    const seen = [await total()];
    await db.transaction(async () => {
      db.afterCommit(async () => seen.push(await total()));
      await db.transaction(() => Account.query().increment('total'));
    });
    expect(seen).toEqual([0, 2]);
  });
});

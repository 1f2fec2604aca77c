import { model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { dialects } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelDatabases } from './blog.js';

class Account extends model('accounts', { balance: t.int().min(0) }, { softDeletes: true }) {}

const undone = new Error('undone');
const balances = () => Account.query().orderBy('id').pluck('balance');

describe.each(dialects)('after a rollback on %s', (dialect) => {
  const open = modelDatabases(dialect);
  const rollBack = (db, work) =>
    expect(
      db.transaction(async () => {
        await work();
        throw undone;
      }),
    ).rejects.toBe(undone);

  it('a new model has no key or timestamps, and can be saved again', async () => {
    const db = await open([Account]);
    const account = new Account({ balance: 1 });
    await rollBack(db, () => account.save());
    expect([account.id, account.createdAt, account.updatedAt]).toEqual([undefined, undefined, undefined]);
    await account.save();
    expect(await balances()).toEqual([1]);
  });

  it('the next save neither deletes nor restores', async () => {
    const db = await open([Account]);
    const [kept, trashed] = await Account.createMany([{ balance: 1 }, { balance: 2 }]);
    await trashed.delete();
    await rollBack(db, () => Promise.all([kept.delete(), trashed.restore()]));
    expect([kept.isDirty(), trashed.isDirty()]).toEqual([false, false]);
    await kept.update({ balance: 3 });
    await trashed.update({ balance: 4 });
    expect(await balances()).toEqual([3]);
  });

  it.each([true, false])('a save that was on its way is made again by a retry (stored before: %s)', async (exists) => {
    const db = await open([Account]);
    const [from, to] = [new Account({ balance: 100 }), new Account({ balance: 100 })];
    if (exists) for (const each of [from, to]) await each.save();
    const saveBoth = () => db.transaction(() => Promise.all([from.save(), to.save()]));
    [from.balance, to.balance] = [90, -1];
    await expect(saveBoth()).rejects.toMatchObject({ code: 'E_VALIDATION' });
    to.balance = 110;
    await saveBoth();
    expect(await balances()).toEqual([90, 110]);
  });

  it('the next save does not write what a refresh had read', async () => {
    const db = await open([Account]);
    const account = await Account.create({ balance: 100 });
    await rollBack(db, async () => {
      await account.delete();
      await Account.query().withTrashed().decrement('balance', 60);
      await account.refresh();
    });
    expect([account.balance, account.isDirty()]).toEqual([100, false]);
    await account.update({ balance: 40 });
    expect(await balances()).toEqual([40]);
  });

  it('a save that nobody waited for does not count as stored', async () => {
    const db = await open([Account]);
    const account = new Account({ balance: 1 });
    let saving;
    await rollBack(db, () => {
      saving = account.save().catch(() => undefined);
    });
    await saving;
    expect([account.$exists, account.id]).toEqual([false, undefined]);
  });

  it('of a savepoint, the models can be saved again at once', async () => {
    const db = await open([Account]);
    const accounts = Array.from({ length: 30 }, (_, balance) => new Account({ balance }));
    await db.transaction(async () => {
      await db
        .transaction(async () => {
          db.afterRollback(() => new Promise((resolve) => setTimeout(resolve, 20)));
          for (const account of accounts) await account.save();
          throw undone;
        })
        .catch(() => Promise.all(accounts.map((account) => account.save())));
    });
    expect(await balances()).toEqual(accounts.map(({ balance }) => balance));
  });

  it('a model knows its row, through any nesting of writes, commits and rollbacks', async () => {
    const db = await open([Account]);
    const write = fc.constantFrom('update', 'delete', 'restore', 'refresh');
    const { steps } = fc.letrec((tie) => ({
      steps: fc.array(fc.oneof({ maxDepth: 3 }, write, fc.record({ steps: tie('steps'), commits: fc.boolean() })), {
        maxLength: 3,
      }),
    }));
    const run = async (account, all) => {
      for (const step of all) {
        if (step === 'update') await account.update({ balance: account.balance + 1 });
        else if (typeof step === 'string') await account[step]();
        else if (step.commits) await db.transaction(() => run(account, step.steps));
        else await rollBack(db, () => run(account, step.steps));
        const row = await Account.query().withTrashed().findOrFail(account.id);
        expect(account.getOriginal()).toEqual(row.getOriginal());
        expect([account.deletedAt, account.updatedAt]).toEqual([row.deletedAt, row.updatedAt]);
      }
    };
    await fc.assert(
      fc.asyncProperty(steps, async (all) => run(await Account.create({ balance: 0 }), all)),
      { numRuns: 40 },
    );
  });
});

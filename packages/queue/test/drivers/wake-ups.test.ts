import { has } from '@test/support';
import { describe, expect, it } from 'vitest';
import { queuesOn, rolledBack } from '../support/drivers.js';
import { gate, jobThat, upTo } from '../support/jobs.js';

describe.runIf(has.postgres)('transactions that push side by side on PostgreSQL', () => {
  const open = queuesOn('postgres');
  const Job = jobThat();

  async function watched() {
    const { queue, db, config } = await open();
    const [sent, pushes] = [[], []];
    db.onQuery(({ sql, bindings }) => {
      if (sql.startsWith('select pg_notify')) sent.push(bindings);
      else if (sql.includes('insert into')) pushes.push(sql.includes('pg_notify'));
    });
    return { queue, db, sent, pushes, channel: config.table };
  }

  it('notify after their commits, and not for a rollback', async () => {
    const { queue, db, sent, pushes, channel } = await watched();
    const [hasPushed, mayCommit] = [gate(), gate()];
    const pushAndWait = (to, { open }) =>
      db.transaction(() =>
        queue
          .push(new Job(), to)
          .then(open)
          .then(() => mayCommit.opened),
      );
    const first = pushAndWait('first', hasPushed);
    await hasPushed.opened;
    const others = upTo(3).map(() => gate());
    const commits = others.map((each, n) => pushAndWait(`queue-${n}`, each));
    await Promise.all(others.map(({ opened }) => opened));
    await rolledBack(db, () => queue.push(new Job(), 'undone'));
    expect(sent).toEqual([]);

    mayCommit.open();
    await Promise.all([first, ...commits]);
    await queue.close();

    expect(sent.toSorted()).toEqual(upTo(3).map((n) => [channel, `queue-${n}`]));
    expect(pushes.filter(Boolean)).toHaveLength(1);
  });

  it('need no statement more where they follow each other', async () => {
    const { queue, db, sent, pushes } = await watched();

    await rolledBack(db, () => queue.push(new Job()));
    for (const _ of upTo(2)) await db.transaction(() => queue.push(new Job()).then(() => queue.push(new Job())));
    await queue.close();

    expect([sent, pushes.slice(-4)]).toEqual([[], [true, true, true, true]]);
  });
});

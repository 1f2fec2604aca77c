import { has } from '@test/support';
import { describe, expect, it } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { gate, jobThat } from '../support/jobs.js';

describe.runIf(has.postgres)('a relay that takes longer than a commit waits', () => {
  const open = queuesOn('postgres');

  it('is not overtaken by the next commit, or by a push outside any transaction', async () => {
    const Plain = jobThat();
    class Unique extends jobThat(undefined, {}, 'unique') {
      uniqueKey() {
        return 'only';
      }
    }
    const { queue, db, config, work } = await open({}, { jobs: [Plain, Unique] });
    const [locked, unlocked] = [gate(), gate()];
    const locking = db.transaction(async () => {
      await db.execute(`lock table ${config.table}_claims in exclusive mode`);
      locked.open();
      await unlocked.opened;
    });
    await locked.opened;

    await db.transaction(async () => {
      await queue.push(new Unique({}));
      await queue.push(new Plain({ n: 1 }));
    });
    await db.transaction(() => queue.push(new Plain({ n: 2 })));
    await queue.push(new Plain({ n: 3 }));
    unlocked.open();
    await locking;
    await work({ concurrency: 1 }).until('completed', 'completed', 'completed', 'completed');

    expect(Plain.ran).toEqual([1, 2, 3]);
  });
});

import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Database } from '@keelson/model';
import { job, QueueManager } from '@keelson/queue';
import { t } from '@keelson/serialize';

const BATCH_SIZE = 50;
const quiet = { debug() {}, info() {}, warn() {}, error() {} };

/** Writes its name to a file, which a SIGKILL cannot take back. */
export class Tally extends job('tally', { name: t.string() }, { tries: 100, backoff: 10 }) {
  static file = '';
  async handle() {
    await sleep(2);
    appendFileSync(Tally.file, `${this.name}\n`);
  }
}

export function open({ url, connection }) {
  const db = new Database({ url, logger: quiet });
  return {
    db,
    queue: new QueueManager({ connections: { main: connection }, database: db, jobs: [Tally], logger: quiet }),
  };
}

/** The names that `produce` leads to: each job's, and that of each batch's callback. */
export function plan(part, count) {
  const names = Array.from({ length: count }, (_, n) => `${part}.${n}`);
  const batches = Array.from({ length: Math.ceil(count / 5 / BATCH_SIZE) }, (_, n) => ({
    finish: `${part}.batch${n}`,
    names: names.splice(0, BATCH_SIZE),
  }));
  return { names, batches, all: [...names, ...batches.flatMap((batch) => [batch.finish, ...batch.names])] };
}

/** Pushes in one transaction, a fifth of the jobs in batches. `atCommit` runs before anything is relayed. */
export function produce({ db, queue }, part, count, atCommit = () => undefined) {
  const { names, batches } = plan(part, count);
  const jobs = (all) => all.map((name) => new Tally({ name }));
  return db.transaction(async () => {
    db.afterCommit(atCommit);
    for (const batch of batches)
      await queue
        .batch(jobs(batch.names))
        .onFinish(new Tally({ name: batch.finish }))
        .dispatch();
    for (let at = 0; at < names.length; at += 500) await queue.pushMany(jobs(names.slice(at, at + 500)));
  });
}

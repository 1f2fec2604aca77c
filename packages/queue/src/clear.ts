import { type Member, memberOf, settle } from './batches/settle.js';
import type { Connection } from './connection.js';
import { envelopeOf } from './jobs/envelope.js';
import { endUnique } from './jobs/unique-key.js';
import { resetLines } from './middleware/waiting-line.js';

/** Removes a queue's waiting jobs. Their keys are freed as they go, so a clearing that is cut short leaves none held. */
export async function clearQueue(connection: Connection, queue: string): Promise<number> {
  const { driver } = connection;
  const { ledger } = driver;
  let count = 0;
  // One job of each batch is counted afterwards, or the callbacks that this pushes would be cleared too.
  const lastOfBatch = new Map<string, Member>();
  await driver.clear(queue, async (jobs) => {
    count += jobs.length;
    for (const { id, body } of jobs) {
      const envelope = /"(batch|unique)":/.test(body) ? envelopeOf(body) : undefined;
      if (envelope?.unique !== undefined) await endUnique(ledger, envelope.unique, id);
      const member = memberOf(id, envelope);
      if (member === undefined) continue;
      if (lastOfBatch.has(member.batch)) await ledger.settleInBatch(member.batch, member.id, false);
      else {
        lastOfBatch.set(member.batch, member);
        await ledger.cancelBatch(member.batch);
      }
    }
  });
  for (const member of lastOfBatch.values()) await settle(connection, member, false);
  if (count > 0) await resetLines(connection.shared);
  return count;
}

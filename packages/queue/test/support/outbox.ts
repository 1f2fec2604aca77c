import { expect } from 'vitest';

/** Has a worker relay the outbox, and run no job. */
export async function sweep(queue) {
  const worker = queue.worker();
  worker.daemon(['unused']);
  await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
  await worker.stop();
}

/** Runs work in the current transaction, and gives a function that writes its rows of the outbox again. */
async function rowsOf(db, work) {
  await work();
  const rows = await db.table('keelson_outbox').orderBy('id');
  return async () => void (await db.table('keelson_outbox').insert(rows.map(({ seq, ...row }) => row)));
}

/** Commits some work. The returned function plays a second relay, which read the same rows and is late. */
export async function commitAndKeepRows(queue, db, work) {
  const restore = await db.transaction(() => rowsOf(db, work));
  await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
  return () => restore().then(() => sweep(queue));
}

/** Leaves the outbox as a producer does that dies at its commit. */
export async function commitAndDie(db, work) {
  const restore = await db.transaction(async () => Promise.reject(await rowsOf(db, work))).catch((thrown) => thrown);
  await restore();
}

import { Container } from '@keelson/container';
import { EventDispatcher } from '@keelson/events';
import { QueueManager } from '@keelson/queue';
import { onTestFinished } from 'vitest';
import { openDatabase } from './database.js';
import { recordingLogger } from './logger.js';

/** A dispatcher with a container, a database and the database queue, as an application wires them. */
export async function wireEvents(options = {}) {
  const opened = await openDatabase();
  const { database } = opened;
  const container = new Container();
  const connections = { main: { driver: 'database' } };
  const queue = new QueueManager({ default: 'main', connections, database, container, logger: recordingLogger() });
  onTestFinished(() => queue.close());
  await queue.install();
  return { ...opened, container, queue, events: new EventDispatcher({ container, database, queue, ...options }) };
}

/** Runs the jobs that are ready, on every queue unless some are named. */
export async function drain(queue, queues = undefined) {
  const counts = { processed: 0, failed: 0 };
  const worker = queue.worker().onJob(({ outcome }) => counts[outcome === 'completed' ? 'processed' : 'failed']++);
  await worker.drain(queues ?? (await queue.stats()).map((stats) => stats.queue));
  return counts;
}

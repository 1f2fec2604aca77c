import { Database } from '@keelson/database';
import { createDatabase } from '@test/support';
import { onTestFinished } from 'vitest';
import { recordingLogger } from './logger.js';

/** An empty database, which is closed and dropped when the test ends. */
export async function openDatabase(dialect: 'sqlite' | 'postgres' = 'sqlite') {
  const { url, drop } = await createDatabase(dialect);
  const logger = recordingLogger();
  const database = new Database({ url, logger });
  onTestFinished(() => database.close().then(drop));

  /** Runs `work` in a transaction or savepoint, and rolls that back. */
  const rolledBack = async (work: () => unknown) => {
    const undo = new Error('undo');
    const undone = database.transaction(async () => {
      await work();
      throw undo;
    });
    await undone.catch((error) => {
      if (error !== undo) throw error;
    });
  };
  return { database, url, logger, rolledBack };
}

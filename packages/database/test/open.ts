import { createDatabase } from '@test/support';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { Database } from '../src/database.js';

export function recordingLogger() {
  const lines = [];
  const record = (level) => (fields, message) => lines.push({ level, message, ...fields });
  return { lines, debug: record('debug'), info: record('info'), warn: record('warn'), error: record('error') };
}

/** A `Database` that is closed when the test ends. */
export function connect(url, options = {}) {
  const db = new Database({ url, logger: recordingLogger(), ...options });
  onTestFinished(() => db.close());
  return db;
}

/** Gives a suite the function that opens an empty database. On PostgreSQL one is reused, which is much quicker. */
export function emptyDatabases(dialect) {
  let shared: Awaited<ReturnType<typeof createDatabase>> | undefined;
  beforeAll(async () => {
    if (dialect === 'postgres') shared = await createDatabase('postgres');
  });
  afterAll(() => shared?.drop());

  return async (options = {}) => {
    const { url, directUrl, drop } = shared ?? (await createDatabase('sqlite'));
    if (shared === undefined) onTestFinished(drop);
    const logger = recordingLogger();
    const db = connect(url, { logger, ...options });
    if (shared !== undefined) await db.raw('drop schema public cascade; create schema public');
    return { db, url, directUrl, log: logger.lines };
  };
}

/** A promise that the test resolves by hand. */
export function gate() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export const failure = (work) =>
  Promise.resolve(work).then(
    () => undefined,
    (error) => error,
  );

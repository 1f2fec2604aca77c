import type { Schema } from '../database/schema.js';

/**
 * `ready` waits or is delayed. `taken` is running, or was interrupted if its lease has lapsed. `cleared` still has a
 * message to be deleted, and `done` should have none.
 */
export type JobState = 'ready' | 'taken' | 'cleared' | 'done';

/**
 * `queue` is "region/account/name", with those of the first two that the connection was given. `token` is that of the
 * latest claim, and ends in "!" where the job was interrupted before. `due_at` is by the clocks of the processes, as in a
 * message, and the other times are by the database's. A job has its `body` here where SQS may not hand it to a clearing.
 */
export function messageSchema(table: string): Schema {
  const part = (relation: string, kind: string, definition: string): Schema['parts'][number] => ({
    part: { relation },
    create: [`create ${kind} "${relation}" ${definition}`],
  });
  return {
    name: table,
    parts: [
      part(
        table,
        'table',
        `(id text primary key, queue text not null, state text not null, attempts integer not null default 0, token text,
          leased_until bigint not null default 0, due_at bigint not null default 0, body text, expires_at bigint not null)`,
      ),
      part(`${table}_open`, 'index', `on "${table}" (queue) where state <> 'done'`),
      part(`${table}_expiry`, 'index', `on "${table}" (expires_at)`),
    ],
  };
}

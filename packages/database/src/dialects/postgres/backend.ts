import type { Statement } from '../../driver/driver.js';

/** The server process behind a connection, as it was when the connection opened. */
export interface Backend {
  readonly pid: number;
  /** Tells it from a later process with the same number. */
  readonly seenAt: string;
  /** Tells its server from another at the same address. */
  readonly serverStartedAt: string;
  readonly isReadOnly: boolean;
}

/** PgBouncer tracks both settings, and restores them on whichever server connection it lends. */
export const SET_UP = asking(`
  set time zone 'UTC'; set datestyle = 'ISO';
  select pg_backend_pid() as pid, now()::text as "seenAt", pg_postmaster_start_time()::text as "serverStartedAt",
    current_setting('transaction_read_only')::boolean as "isReadOnly"`);

const IS_THE_BACKEND = 'pg_postmaster_start_time() = $1 and pid = $2 and backend_start <= $3';
/** A pooler hides which process it is, so any that runs the same text counts. The server may have cut that short. */
const RUNS_THE_TEXT = 'datname = current_database() and pid <> pg_backend_pid() and starts_with($2, query)';

/** Gives a row if the backend may still be working on `text`. */
export function findWork(backend: Backend, isPooled: boolean, text: string): Statement {
  const { serverStartedAt, pid, seenAt, isReadOnly } = backend;
  // One address can lead to several replicas, and none of them knows what the others do.
  const isAnotherReplica = `pg_postmaster_start_time() <> $1 and (${isReadOnly} or pg_is_in_recovery())`;
  return asking(
    `select where (${isAnotherReplica}) or exists (
      select from pg_stat_activity where ${isPooled ? RUNS_THE_TEXT : IS_THE_BACKEND}
      and coalesce(state, '') not like 'idle%' and wait_event is distinct from 'ClientWrite')`,
    isPooled ? [serverStartedAt, text] : [serverStartedAt, pid, seenAt],
  );
}

export function terminate({ serverStartedAt, pid, seenAt }: Backend): Statement {
  const sql = `select pg_terminate_backend(pid) from pg_stat_activity where ${IS_THE_BACKEND}`;
  return asking(sql, [serverStartedAt, pid, seenAt]);
}

function asking(sql: string, bindings: readonly unknown[] = []): Statement {
  return { sql, bindings, prepare: false, rowsAs: 'objects' };
}

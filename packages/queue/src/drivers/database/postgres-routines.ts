import type { BatchRoutine, OutboxRoutines } from './dialect.js';

// A function is never replaced, as processes of the release before may still be calling it. It gets a new number.

/**
 * The queue's tables are empty one moment and huge the next, so a plan that was made from their statistics would scan them.
 * A function is the one place where the planner can be told, for that statement alone, to use the index.
 */
export const BY_INDEX =
  'set enable_seqscan = off set enable_bitmapscan = off set enable_hashjoin = off set enable_mergejoin = off set plan_cache_mode = force_generic_plan set jit = off';

/**
 * Counts many jobs in one round trip and one commit. It locks their rows in order and then the batch's, as all who change
 * a batch do. Each row is looked up by itself, or a plan that was made for small batches would read the whole of a large one.
 */
export const batchRoutine: BatchRoutine = {
  schema: (table) => [
    {
      part: { routine: `${table}_complete_1` },
      create: [
        `create function "${table}_complete_1"(wanted text, ids text[], unless_last boolean, clock bigint)
        returns setof "${table}_batches" language plpgsql ${BY_INDEX} as $$
        declare
          places tid[];
          were_pending integer;
          were_failed integer;
          batch "${table}_batches";
        begin
          select array_agg(place), count(*) filter (where state = 'pending'), count(*) filter (where state = 'failed')
          into places, were_pending, were_failed
          from (select id from unnest(ids) as id order by id) listed, lateral (
            select ctid as place, state from "${table}_batch_jobs"
            where batch_id = wanted and job_id = listed.id and state <> 'done' for update
          ) member;
          select * into batch from "${table}_batches" where id = wanted for update;
          if not found then return; end if;
          if places is not null and not (unless_last and were_pending > 0 and were_pending = batch.pending) then
            update "${table}_batch_jobs" set state = 'done' where ctid = any(places);
            update "${table}_batches" set pending = pending - were_pending, failed = failed - were_failed,
              finished_at = case when pending = were_pending then coalesce(finished_at, clock) end
            where id = wanted returning * into batch;
          end if;
          return next batch;
        end $$`,
      ],
    },
  ],
  call: (table) => `"${table}_complete_1"(?, ?, ?, NOW)`,
};

/** Only an index scan marks the entries of removed rows as dead. Any other would read them all again, until a vacuum. */
export const outboxRoutines: OutboxRoutines = {
  schema: (table) => [
    {
      part: { routine: `${table}_page_1` },
      create: [
        `create function ${table}_page_1(wanted text, after bigint, most integer)
        returns setof ${table} language plpgsql stable ${BY_INDEX} as $$ begin
          return query select * from ${table} where connection = wanted and seq > after order by seq limit most;
        end $$`,
      ],
    },
    {
      part: { routine: `${table}_remove_1` },
      create: [
        `create function ${table}_remove_1(ids text[]) returns void language plpgsql ${BY_INDEX} as $$ begin
          delete from ${table} where id = any(array(select id from ${table} where id = any(ids) order by seq for update));
        end $$`,
      ],
    },
  ],
  page: (table) => `${table}_page_1(?, ?, ?)`,
  remove: (table) => `select ${table}_remove_1(?)`,
};

/** Every default time is divided by this. It leaves a lease of whole seconds, which SQS needs. */
const SCALE = 15;
const scaled = (milliseconds: number) => Math.round(milliseconds / SCALE);

export const LEASE = scaled(30_000);
export const POLL = scaled(500);
export const DATABASE_TIMEOUT = scaled(30_000);
export const REDIS_TIMEOUT = scaled(5_000);
export const JOB_TIMEOUT = scaled(60_000);
export const BACKOFF = [1_000, 2_000, 4_000].map(scaled);
export const OVERLAP_RETRY = scaled(1_000);

/** About how long a producer pushes, and so the time in which faults begin. */
export const ACTIVE = 1.25 * LEASE;

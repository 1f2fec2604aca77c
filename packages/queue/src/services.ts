import type {
  CacheContract,
  ContainerContract,
  DatabaseContract,
  EventDispatcherContract,
  LoggerContract,
  ScopeContract,
} from '@keelson/contracts';
import type { JobContext, JobMiddleware } from './jobs/job-context.js';
import type { JobRegistry } from './jobs/job-registry.js';

/** What a queue works with. Each is optional, and a feature that needs a missing one says so. */
export interface QueueServices {
  /** For the database driver, for pushes inside its transactions, and for bookkeeping on SQS. */
  readonly database?: DatabaseContract | undefined;
  /** For `rateLimited` and `withoutOverlapping`. */
  readonly cache?: CacheContract | undefined;
  /** Gives each job a scope to `make` from. */
  readonly container?: ContainerContract | undefined;
  /** Hears of each job's life. It is read on every use, so it may be a getter. */
  readonly events?: EventDispatcherContract | undefined;
  readonly logger?: LoggerContract | undefined;
  /**
   * Whose clock the tables go by. Defaults to `'server'`. For tests that move time, `'process'` follows `Date.now()`, and a
   * function gives the milliseconds since 1970.
   */
  readonly clock?: 'server' | 'process' | (() => number) | undefined;
  /** Called when a job first needs its container scope. */
  readonly prepareScope?: ((scope: ScopeContract, job: JobContext) => void) | undefined;
}

/** What the connections of one manager share. */
export interface Shared {
  readonly services: QueueServices;
  readonly logger: LoggerContract;
  readonly jobs: JobRegistry;
  readonly middleware: JobMiddleware[];
  /** The attempts that are running at jobs which a crash interrupted. */
  readonly interrupted: Set<object>;
}

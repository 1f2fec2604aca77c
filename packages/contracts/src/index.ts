export type { StandardSchemaV1 } from '@standard-schema/spec';
export { BroadcasterContract, type BroadcastOptions } from './broadcaster.js';
export { CacheContract, type LockContract, type RateLimiterContract, type RateLimitResult } from './cache.js';
export { CommandBusContract } from './command-bus.js';
export { ConfigContract } from './config.js';
export { ContainerContract, type ScopeContract } from './container.js';
export {
  type BookkeepingOptions,
  DatabaseContract,
  type DialectName,
  type StatementOptions,
  type StatementResult,
} from './database.js';
export { type Duration, toMilliseconds } from './duration.js';
export { EventDispatcherContract } from './events.js';
export { type ErrorCode, isKeelsonError, KeelsonError, type KeelsonErrorOptions } from './keelson-error.js';
export { type ClassKey, type Key, type Token, token } from './key.js';
export { type LogFields, LoggerContract } from './logger.js';
export {
  type EnqueueOptions,
  QueueContract,
  type QueueHandler,
  type QueueHandlerContext,
  type QueueHandlerOptions,
} from './queue.js';
export type { RouteBindable, RouteBinding } from './route-bindable.js';
export {
  type Audience,
  type Decoded,
  type DecoderOptions,
  type Encodable,
  type EncoderOptions,
  isTypeContract,
  type JsonParts,
  type JsonSchema,
  type TypeCodec,
  type TypeContract,
} from './type.js';
export { type Issue, ValidationError, type ValidationErrorOptions } from './validation-error.js';

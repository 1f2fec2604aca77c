import { type Duration, KeelsonError, type LoggerContract, toMilliseconds } from '@keelson/contracts';
import { type RedisConnectionOptions, stderrLogger } from '@keelson/contracts/runtime';
import { DEFAULT_MAX_DATA_SIZE } from '../broadcast-message.js';
import { type BroadcastCredentials, requireSettings } from '../signer.js';

/** The credentials and limits of a `BroadcastServer`. */
export interface BroadcastServerOptions extends BroadcastCredentials {
  /** A URL, or a whole description. Servers that share it, `prefix` and `appId` share their events and presence. */
  readonly redis?: string | RedisConnectionOptions | undefined;
  /** Starts the name of every Redis key and topic. The default is `keelson:`. */
  readonly prefix?: string | undefined;
  /** How long a Redis command may take. The default is 5 s. */
  readonly timeout?: Duration | undefined;
  /** The sites whose pages may connect, such as `https://*.example.com`. The default is all. */
  readonly allowedOrigins?: readonly string[] | undefined;
  /** How long a socket may be silent before it is pinged, and then has to answer. The default is 30 s. */
  readonly activityTimeout?: Duration | undefined;
  /** How long a dead server's members stay on their channels. The default is 30 s. */
  readonly presenceTimeout?: Duration | undefined;
  /** The default is 50,000. */
  readonly maxSockets?: number | undefined;
  /** The default is 1,000. */
  readonly maxChannelsPerSocket?: number | undefined;
  /** For each socket. The default is 10, and 0 turns client events off. */
  readonly maxClientEventsPerSecond?: number | undefined;
  /** The largest frame that a client may send, in bytes. The default is 16 KiB. */
  readonly maxFrameSize?: number | undefined;
  /** How far a reader may fall behind before it is dropped, in bytes. The default is 4 MiB. */
  readonly maxBufferedSize?: number | undefined;
  /** The most data in one event, in bytes. The default is 100 KiB. */
  readonly maxDataSize?: number | undefined;
  /** The largest body that the HTTP API takes, in bytes. The default is 2 MiB. */
  readonly maxRequestSize?: number | undefined;
  readonly logger?: LoggerContract | undefined;
}

const ORIGIN = /^(\*|null|[^\s/,]+:\/\/[^\s/,]+)$/;

export const DEFAULT_MAX_FRAME_SIZE: number = 16 * 1024;

const DEFAULT_LIMITS = {
  maxSockets: 50_000,
  maxChannelsPerSocket: 1_000,
  maxClientEventsPerSecond: 10,
  maxFrameSize: DEFAULT_MAX_FRAME_SIZE,
  maxBufferedSize: 4 * 1024 * 1024,
  maxDataSize: DEFAULT_MAX_DATA_SIZE,
  maxRequestSize: 2 * 1024 * 1024,
};

type Limits = typeof DEFAULT_LIMITS;

/** The options with their defaults filled in, and durations in milliseconds. */
export interface ServerSettings extends Omit<BroadcastServerOptions, keyof Limits>, Readonly<Limits> {
  readonly activityTimeout: number;
  readonly presenceTimeout: number;
  readonly logger: LoggerContract;
}

export function resolveSettings(options: BroadcastServerOptions): ServerSettings {
  requireSettings('The broadcast server', options, 'appId', 'key', 'secret');
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    limits[name] = atLeast(name === 'maxClientEventsPerSecond' ? 0 : 1, name, options[name] ?? limits[name]);
  }
  return {
    ...options,
    ...limits,
    allowedOrigins: options.allowedOrigins === undefined ? undefined : [options.allowedOrigins].flat().map(readOrigin),
    activityTimeout: atLeast(1, 'activityTimeout', toMilliseconds(options.activityTimeout ?? '30s')),
    presenceTimeout: atLeast(1, 'presenceTimeout', toMilliseconds(options.presenceTimeout ?? '30s')),
    logger: options.logger ?? stderrLogger,
  };
}

/** Writes an origin as a browser's header has it. One that no header could match would lock every page out. */
function readOrigin(written: string): string {
  const origin = String(written).trim().toLowerCase().replace(/\/$/, '');
  if (ORIGIN.test(origin)) return origin;
  throw new KeelsonError('E_BROADCAST_CONFIG', `"${written}" in allowedOrigins is not an origin.`, {
    hint: 'give a scheme and a host, with no path, such as https://*.example.com.',
  });
}

function atLeast(least: number, name: string, value: number): number {
  if (value >= least) return value;
  throw new KeelsonError(
    'E_BROADCAST_CONFIG',
    `The broadcast server's ${name} must be at least ${least}, not ${value}.`,
  );
}

import { KeelsonError } from '@keelson/contracts';

type NodeCrypto = typeof import('node:crypto');

export interface BroadcastKeys {
  /** Public: browsers connect with it. */
  readonly key: string;
  /** Signs subscriptions and API calls. Never give it to a browser. */
  readonly secret: string;
}

export interface BroadcastCredentials extends BroadcastKeys {
  readonly appId: string;
}

/** Refuses a setting that is absent or empty, as one read from an unset variable is. */
export function requireSettings<Settings>(
  owner: string,
  settings: Settings,
  ...names: (keyof Settings & string)[]
): void {
  const missing = names.find((name) => typeof settings[name] !== 'string' || settings[name] === '');
  if (missing === undefined) return;
  throw new KeelsonError('E_BROADCAST_CONFIG', `${owner} needs "${missing}", as a string that is not empty.`);
}

/** Makes and checks the signatures of Pusher's protocol. */
export class Signer {
  readonly #keys: BroadcastKeys;
  readonly #crypto: NodeCrypto;

  /** Asynchronous because `node:crypto` is slow to load, and many processes never sign anything. */
  static async create(keys: BroadcastKeys): Promise<Signer> {
    return new Signer(keys, await import('node:crypto'));
  }

  private constructor(keys: BroadcastKeys, crypto: NodeCrypto) {
    this.#keys = keys;
    this.#crypto = crypto;
  }

  sign(text: string): string {
    return this.#crypto.createHmac('sha256', this.#keys.secret).update(text).digest('hex');
  }

  /** The `auth` value that lets one socket onto one channel. */
  signSubscription(socketId: string, channel: string, channelData: string | undefined): string {
    const parts = channelData === undefined ? [socketId, channel] : [socketId, channel, channelData];
    return `${this.#keys.key}:${this.sign(parts.join(':'))}`;
  }

  bodyDigest(body: Uint8Array): string {
    return this.#crypto.createHash('md5').update(body).digest('hex');
  }

  /** Compares in constant time. A signature's length is no secret. */
  matches(expected: string, given: unknown): boolean {
    if (typeof given !== 'string') return false;
    const [a, b] = [Buffer.from(expected), Buffer.from(given)];
    return a.length === b.length && this.#crypto.timingSafeEqual(a, b);
  }

  /** Unguessable, so that one socket's authorization is of no use to another. */
  newSocketId(): string {
    return `${this.#crypto.randomInt(1e12)}.${this.#crypto.randomInt(1e12)}`;
  }
}

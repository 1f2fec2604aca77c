import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { importPeer, withDeadline } from '@keelson/contracts/runtime';
import type Pusher from 'pusher';
import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import { Broadcaster, type BroadcasterOptions } from '../broadcaster.js';
import { assertChannelName } from '../channel-name.js';
import { type BroadcastCredentials, requireSettings } from '../signer.js';

const MOST_CHANNELS_PER_CALL = 100;
const MAX_DATA_SIZE = 10_240;
const LONGEST_CHANNEL_NAME = 164;

/** Settings of the `pusher` driver. */
export interface PusherBroadcasterOptions extends BroadcasterOptions, BroadcastCredentials {
  /** Pusher's cluster, such as `eu`. Give this or `host`. */
  readonly cluster?: string | undefined;
  /** Any server that speaks Pusher's HTTP API. */
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  /** The default is true. */
  readonly useTLS?: boolean | undefined;
  /** For each call. The default is 10 s. */
  readonly timeout?: Duration | undefined;
}

interface ApiResponse {
  json(): Promise<unknown>;
}

/** Sends through Pusher's HTTP API, with the official SDK. */
export class PusherBroadcaster extends Broadcaster {
  readonly #options: PusherBroadcasterOptions;
  readonly #timeout: number;
  #client: Promise<Pusher> | undefined;

  constructor(options: PusherBroadcasterOptions) {
    super({ maxDataSize: options.maxDataSize ?? MAX_DATA_SIZE });
    requireSettings('The pusher broadcaster', options, 'appId', 'key', 'secret', options.host ? 'host' : 'cluster');
    this.#options = options;
    this.#timeout = toMilliseconds(options.timeout ?? '10s');
  }

  override check(channels: readonly string[], event: string, data: unknown): void {
    super.check(channels, event, data);
    this.#checkLengths([channels].flat());
  }

  protected async send({ channels, event, data, except }: BroadcastMessage): Promise<void> {
    this.#checkLengths(channels);
    for (let start = 0; start < channels.length; start += MOST_CHANNELS_PER_CALL) {
      const some = channels.slice(start, start + MOST_CHANNELS_PER_CALL);
      await this.#call(`broadcast "${event}"`, (client) => client.trigger(some, event, data, { socket_id: except }));
    }
  }

  protected async members(channel: string): Promise<PresenceMember[]> {
    // The SDK puts the name into the URL as it is.
    assertChannelName(channel);
    this.#checkLengths([channel]);
    const answer = await this.#call(`list "${channel}"`, (client) =>
      client.get({ path: `/channels/${channel}/users` }),
    );
    return (answer as { users: { id: string | number }[] }).users.map(({ id }) => ({ id: String(id) }));
  }

  /** Pusher's own limit, which its SDK does not know. Another server with the same API may allow more. */
  #checkLengths(channels: readonly string[]): void {
    const { host } = this.#options;
    if (host && !/(^|\.)pusher(app)?\.com$/i.test(host)) return;
    const long = channels.find((channel) => channel.length > LONGEST_CHANNEL_NAME);
    if (long === undefined) return;
    const message = `The channel "${long}" has ${long.length} characters, and Pusher allows ${LONGEST_CHANNEL_NAME}.`;
    throw new KeelsonError('E_INVALID_CHANNEL', message, { hint: 'shorten it. "private-" and "presence-" count.' });
  }

  async #call(action: string, request: (client: Pusher) => Promise<ApiResponse>): Promise<unknown> {
    this.#client ??= this.#createClient();
    const client = await this.#client;
    try {
      // The SDK's own timeout does not cover the body.
      const answer = request(client).then((response) => response.json());
      return await withDeadline(answer, this.#timeout, () => new Error(`No answer within ${this.#timeout} ms.`));
    } catch (failure) {
      // The SDK's error is not passed on as the cause: it holds the signed URL.
      const { status, body, error, message } = failure as Pusher.RequestError & { error?: { code?: string } };
      const reason = status === undefined ? (error?.code ?? message) : `${status} ${body}`;
      throw new KeelsonError('E_BROADCAST_FAILED', `Cannot ${action} through Pusher: ${reason}`);
    }
  }

  async #createClient(): Promise<Pusher> {
    const { default: Client } = await importPeer('pusher', 'The pusher broadcaster', () => import('pusher'));
    const { appId, key, secret, host, port, cluster = '', useTLS = true } = this.#options;
    const address = host ? { host, port: port?.toString() } : { cluster };
    return new Client({ appId, key, secret, useTLS, timeout: this.#timeout, ...address });
  }
}

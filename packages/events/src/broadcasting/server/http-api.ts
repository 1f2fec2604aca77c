import type { IncomingMessage, ServerResponse } from 'node:http';
import { unescape as decodeLeniently } from 'node:querystring';
import { isKeelsonError } from '@keelson/contracts';
import { type BroadcastMessage, checkMessage } from '../broadcast-message.js';
import { assertChannelName, isSocketId, kindOf } from '../channel-name.js';
import type { Signer } from '../signer.js';
import type { Backplane } from './backplane.js';
import { readObject } from './frames.js';
import { readTarget } from './request-target.js';
import type { ServerSettings } from './server-settings.js';
import { apiError, readSignedBody } from './signed-request.js';

const MOST_CHANNELS = 100;
const MOST_IN_BATCH = 100;
const CHANNEL_ROUTE = /^GET channels\/([^/]+)(\/users)?$/;

type Fields = Record<string, unknown>;

/** Pusher's HTTP API, under `/apps/{appId}/`. */
export class HttpApi {
  readonly #settings: ServerSettings;
  readonly #backplane: Backplane;
  readonly #signer: Signer;

  constructor(settings: ServerSettings, backplane: Backplane, signer: Signer) {
    this.#settings = settings;
    this.#backplane = backplane;
    this.#signer = signer;
  }

  /** Never rejects. */
  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      respond(response, 200, await this.#route(request));
    } catch (err) {
      if (isKeelsonError(err) && err.status !== undefined) return respond(response, err.status, { error: err.message });
      this.#settings.logger.error({ err }, 'The broadcast server cannot answer a call to its API');
      respond(response, 503, { error: 'The server cannot do that now.' });
    }
  }

  async #route(request: IncomingMessage): Promise<object> {
    const { path, query } = readTarget(request);
    const root = `/apps/${this.#settings.appId}/`;
    if (!path.startsWith(root)) throw apiError(404, 'No application is at this path.');
    const body = await readSignedBody(request, this.#settings, this.#signer);

    const route = `${request.method} ${path.slice(root.length)}`;
    if (route === 'POST events') return this.#trigger(fieldsOf(body.toString()));
    if (route === 'POST batch_events') return this.#triggerBatch(fieldsOf(body.toString()));
    if (route === 'GET channels') return this.#listChannels(query.get('filter_by_prefix') ?? '', query.get('info'));
    const [, encodedName, users] = CHANNEL_ROUTE.exec(route) ?? [];
    if (encodedName === undefined) throw apiError(404, 'The API has no such route.');
    const channel = decodeLeniently(encodedName);
    assertChannelName(channel, 400);
    return users ? this.#listUsers(channel) : this.#showChannel(channel, query.get('info'));
  }

  async #trigger(fields: Fields): Promise<object> {
    const message = this.#readMessage(fields);
    await this.#backplane.publish(message);
    return fields.info ? { channels: await this.#describeAll(message.channels, fields.info) } : {};
  }

  async #triggerBatch({ batch }: Fields): Promise<object> {
    if (!Array.isArray(batch) || batch.length > MOST_IN_BATCH) {
      throw apiError(400, `"batch" must be a list of at most ${MOST_IN_BATCH} events.`);
    }
    // All are checked before any is sent.
    const events = batch.map(fieldsOf).map((fields) => ({ message: this.#readMessage(fields), info: fields.info }));
    await Promise.all(events.map(({ message }) => this.#backplane.publish(message)));
    if (!events.some(({ info }) => info)) return {};
    const counts = await this.#backplane.countSockets();
    const described = events.map(({ message, info }) => this.#describe(message.channels[0] as string, info, counts));
    return { batch: await Promise.all(described) };
  }

  #readMessage({ name, data, channel, channels = [channel], socket_id: except }: Fields): BroadcastMessage {
    if (!Array.isArray(channels) || channels.length === 0 || channels.length > MOST_CHANNELS) {
      throw apiError(400, `"channels" must be a list of 1 to ${MOST_CHANNELS} names.`);
    }
    if (typeof name !== 'string' || typeof data !== 'string') throw apiError(400, '"name" and "data" must be strings.');
    if (except && !isSocketId(except)) throw apiError(400, '"socket_id" is not a socket id.');
    const message = { channels: [...new Set(channels)], event: name, data, except: except as string | undefined };
    checkMessage(message, this.#settings.maxDataSize, 400);
    return message;
  }

  async #listChannels(prefix: string, info: unknown): Promise<object> {
    const counts = await this.#backplane.countSockets();
    const names = [...counts.keys()].filter((name) => name.startsWith(prefix));
    return { channels: await this.#describeAll(names, info, counts) };
  }

  async #showChannel(channel: string, info: unknown): Promise<object> {
    const counts = await this.#backplane.countSockets();
    return { occupied: counts.has(channel), ...(await this.#describe(channel, info, counts)) };
  }

  async #listUsers(channel: string): Promise<object> {
    if (kindOf(channel) !== 'presence') throw apiError(400, 'Only a presence channel has users.');
    return { users: (await this.#backplane.members(channel)).map(({ id }) => ({ id })) };
  }

  async #describeAll(channels: readonly string[], info: unknown, known?: Map<string, number>): Promise<object> {
    const counts = known ?? (await this.#backplane.countSockets());
    const entries = channels.map(async (name) => [name, await this.#describe(name, info, counts)]);
    return Object.fromEntries(await Promise.all(entries));
  }

  /** The attributes that `info` lists. */
  async #describe(channel: string, info: unknown, counts: Map<string, number>): Promise<object> {
    const wanted = typeof info === 'string' ? info.split(',') : [];
    const wantsUsers = wanted.includes('user_count') && kindOf(channel) === 'presence';
    return {
      subscription_count: wanted.includes('subscription_count') ? (counts.get(channel) ?? 0) : undefined,
      user_count: wantsUsers ? (await this.#backplane.members(channel)).length : undefined,
    };
  }
}

function fieldsOf(value: unknown): Fields {
  const fields = readObject(value);
  if (fields === undefined) throw apiError(400, 'The body, and each event in it, must be a JSON object.');
  return fields;
}

function respond(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

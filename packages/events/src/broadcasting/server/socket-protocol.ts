import { isKeelsonError } from '@keelson/contracts';
import { encodeBroadcastData } from '../../broadcast-data.js';
import { checkMessage } from '../broadcast-message.js';
import { isChannelName, kindOf } from '../channel-name.js';
import type { Signer } from '../signer.js';
import type { ChannelHub } from './channel-hub.js';
import type { ClientSocket } from './client-socket.js';
import { type ClientFrame, Code, errorFrame, protocolFrame, readMember, readObject } from './frames.js';
import type { ServerSettings } from './server-settings.js';

/** Answers what clients send, as Pusher's protocol 7 has it. */
export class SocketProtocol {
  readonly #settings: ServerSettings;
  readonly #hub: ChannelHub;
  readonly #signer: Signer;

  constructor(settings: ServerSettings, hub: ChannelHub, signer: Signer) {
    this.#settings = settings;
    this.#hub = hub;
    this.#signer = signer;
  }

  greet(client: ClientSocket): void {
    const greeting = { socket_id: client.id, activity_timeout: Math.ceil(this.#settings.activityTimeout / 1_000) };
    client.send(protocolFrame('pusher:connection_established', undefined, greeting));
  }

  /** Never rejects: whatever a frame causes costs only its own socket. */
  async receive(client: ClientSocket, text: string): Promise<void> {
    const frame = readObject(text);
    if (typeof frame?.event !== 'string') {
      return this.#hub.expel(client, Code.malformedFrame, 'A frame must be a JSON object with an "event".');
    }
    try {
      await this.#act(client, frame as unknown as ClientFrame);
    } catch (err) {
      this.#settings.logger.error({ err, socketId: client.id }, 'The broadcast server cannot handle a frame');
      this.#hub.expel(client, Code.overCapacity, 'The server cannot handle that now.');
    }
  }

  async #act(client: ClientSocket, frame: ClientFrame): Promise<void> {
    if (frame.event.startsWith('client-')) return this.#whisper(client, frame);
    const data = readObject(frame.data) ?? {};
    switch (frame.event) {
      case 'pusher:subscribe':
        return this.#subscribe(client, data);
      case 'pusher:unsubscribe':
        return this.#hub.unsubscribe(client, data.channel as string);
      case 'pusher:ping':
        return client.send(protocolFrame('pusher:pong', undefined, {}));
      case 'pusher:pong':
        return;
      default:
        return client.send(errorFrame(null, `The event "${frame.event.slice(0, 200)}" is not supported.`));
    }
  }

  async #subscribe(client: ClientSocket, { channel, auth, channel_data }: Record<string, unknown>): Promise<void> {
    if (!isChannelName(channel)) return client.send(errorFrame(null, 'That is not a channel name.'));
    const refuse = (status: number, error: string): void => {
      // Echo reports the first on the channel. Other clients know only the second.
      const type = status === 401 ? 'AuthError' : 'SubscriptionError';
      client.send(protocolFrame('pusher:subscription_error', channel, { type, error, status }));
      client.send(errorFrame(status === 401 ? Code.unauthorized : null, error));
    };

    const kind = kindOf(channel);
    const channelData = typeof channel_data === 'string' && channel_data !== '' ? channel_data : undefined;
    if (
      kind !== 'public' &&
      !this.#signer.matches(this.#signer.signSubscription(client.id, channel, channelData), auth)
    ) {
      return refuse(401, `The signature for "${channel}" is wrong.`);
    }
    const member = kind === 'presence' ? readMember(channelData) : undefined;
    if (kind === 'presence' && member === undefined)
      return refuse(400, `"${channel}" needs a user_id in channel_data.`);
    const { maxChannelsPerSocket } = this.#settings;
    if (this.#hub.countChannels(client) >= maxChannelsPerSocket && !this.#hub.subscriptionOf(client, channel)) {
      return refuse(429, `A socket may be on at most ${maxChannelsPerSocket} channels.`);
    }

    await this.#hub.subscribe(client, channel, member).catch((error: unknown) => {
      if (!isKeelsonError(error, 'E_BROADCAST_FAILED')) throw error;
      // The subscription is kept waiting, so the client is asked to reconnect once Redis is back.
      refuse(503, `"${channel}" is not available now.`);
    });
  }

  async #whisper(client: ClientSocket, { event, channel, data }: ClientFrame): Promise<void> {
    const refuse = (reason: string): void => client.send(errorFrame(Code.clientEventRefused, reason));
    const { maxClientEventsPerSecond, maxDataSize } = this.#settings;
    if (!client.takeEventAllowance()) return refuse(`At most ${maxClientEventsPerSecond} client events a second.`);
    if (!isChannelName(channel) || kindOf(channel) === 'public') {
      return refuse('Client events need a private or presence channel.');
    }
    const subscription = this.#hub.subscriptionOf(client, channel);
    if (!subscription?.isAdmitted) return refuse(`Subscribe to "${channel}" first.`);

    try {
      const text = encodeBroadcastData(event, data);
      const message = { channels: [channel], event, data: text, except: client.id, userId: subscription.userId };
      checkMessage(message, maxDataSize, 400);
      await this.#hub.backplane.publish(message);
    } catch (error) {
      if (!isKeelsonError(error)) throw error;
      refuse(error.status === undefined ? 'The client event could not be sent.' : error.message);
    }
  }
}

import { KeelsonError } from '@keelson/contracts';
import { assertChannelName, isChannelName, isSocketId, kindOf } from './channel-name.js';
import { type BroadcastKeys, requireSettings, Signer } from './signer.js';

const PARAMETER = /\{(\w+)\}/g;

type ParameterNames<Pattern extends string> = Pattern extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParameterNames<Rest>
  : never;

type Verdict = boolean | object | null | undefined;

/** Lets a user on with true, or with an object, which on a presence channel the other members see. */
export type ChannelRule<User = unknown, Pattern extends string = string> = (
  user: User,
  parameters: Readonly<Record<string extends Pattern ? string : ParameterNames<Pattern>, string>>,
) => Verdict | Promise<Verdict>;

/** The JSON body that `pusher-js` expects from the authorization endpoint. */
export interface ChannelGrant {
  readonly auth: string;
  readonly channel_data?: string;
}

export interface ChannelAuthorizerOptions {
  /** Tells users apart on presence channels. The default is the user's `id`. */
  userId?(user: unknown): string | number | bigint;
}

interface CompiledRule {
  readonly expression: RegExp;
  readonly names: readonly string[];
  readonly rule: ChannelRule<never>;
}

/** Decides who may subscribe to private and presence channels. Where no rule matches, nobody may. */
export class ChannelAuthorizer {
  readonly #rules = new Map<string, CompiledRule>();
  readonly #options: ChannelAuthorizerOptions;

  constructor(options: ChannelAuthorizerOptions) {
    this.#options = options;
  }

  add(pattern: string, rule: ChannelRule<never>): void {
    const refuse = (problem: string, hint: string): KeelsonError =>
      new KeelsonError('E_INVALID_CHANNEL', `The channel pattern "${pattern}" ${problem}.`, { hint });
    if (!isChannelName(pattern.replace(PARAMETER, 'x'))) throw refuse('is malformed', "write it like 'orders.{id}'.");
    if (kindOf(pattern) !== 'public') throw refuse('has a prefix', 'leave out private- and presence-.');
    if (this.#rules.has(pattern)) throw refuse('already has a rule', 'join the two rules into one.');

    const expression = new RegExp(`^${pattern.replaceAll('.', '\\.').replace(PARAMETER, '([^.]+)')}$`);
    const names = [...pattern.matchAll(PARAMETER)].map((match) => match[1] as string);
    this.#rules.set(pattern, { expression, names, rule });
  }

  async authorize(keys: BroadcastKeys, user: unknown, socketId: unknown, channel: unknown): Promise<ChannelGrant> {
    assertChannelName(channel, 400);
    if (!isSocketId(socketId)) {
      throw new KeelsonError('E_INVALID_SOCKET_ID', 'The socket id must be two numbers joined by a dot.', {
        status: 400,
      });
    }
    const verdict = user ? await this.#ask(user, channel) : false;
    // A list is refused: it is what a query returns, also when it found nothing.
    const info = typeof verdict === 'object' && verdict !== null && !Array.isArray(verdict) ? verdict : undefined;
    if (verdict !== true && info === undefined) {
      throw new KeelsonError('E_CHANNEL_FORBIDDEN', `You may not subscribe to "${channel}".`, { status: 403 });
    }

    requireSettings('Authorizing a channel', keys, 'key', 'secret');
    const signer = await Signer.create(keys);
    if (kindOf(channel) === 'private') return { auth: signer.signSubscription(socketId, channel, undefined) };
    const member = JSON.stringify({ user_id: this.#idOf(user), user_info: info ?? {} });
    return { auth: signer.signSubscription(socketId, channel, member), channel_data: member };
  }

  /** The first rule that matches decides. */
  #ask(user: unknown, channel: string): Verdict | Promise<Verdict> {
    const kind = kindOf(channel);
    if (kind === 'public') return false;
    const name = channel.slice(`${kind}-`.length);
    for (const { expression, names, rule } of this.#rules.values()) {
      const values = expression.exec(name)?.slice(1);
      if (values)
        return rule(user as never, Object.fromEntries(names.map((key, index) => [key, values[index] as string])));
    }
    return false;
  }

  #idOf(user: unknown): string {
    const id = this.#options.userId ? this.#options.userId(user) : (user as { id?: unknown }).id;
    if (['string', 'number', 'bigint'].includes(typeof id) && id !== '') return String(id);
    throw new KeelsonError('E_BROADCAST_CONFIG', 'A presence channel needs an id for the user, who has none.', {
      hint: 'give the BroadcastManager a userId function.',
    });
  }
}

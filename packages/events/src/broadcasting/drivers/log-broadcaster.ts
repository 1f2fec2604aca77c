import type { LoggerContract } from '@keelson/contracts';
import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import { Broadcaster, type BroadcasterOptions } from '../broadcaster.js';

/** Settings of the `log` driver. */
export interface LogBroadcasterOptions extends BroadcasterOptions {
  /** The default is the console. */
  readonly logger?: LoggerContract | undefined;
}

/** Writes broadcasts to the log, at the `info` level, and sends them nowhere. */
export class LogBroadcaster extends Broadcaster {
  readonly #logger: LoggerContract;

  constructor(options: LogBroadcasterOptions = {}) {
    super(options);
    this.#logger = options.logger ?? console;
  }

  protected async send({ channels, event, data, except }: BroadcastMessage): Promise<void> {
    this.#logger.info({ channels, event, data: JSON.parse(data), except }, 'Broadcast');
  }

  protected async members(): Promise<PresenceMember[]> {
    return [];
  }
}

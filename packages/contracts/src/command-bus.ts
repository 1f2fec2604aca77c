import { type Token, token } from './key.js';

/** Sends a command through pipes to the class that its `handler` member names. */
export interface CommandBusContract {
  /** `actor` is who the command's `authorize` is asked about. */
  dispatchNow(command: object, options?: { readonly actor?: unknown }): Promise<unknown>;
}

export const CommandBusContract: Token<CommandBusContract> = token('CommandBusContract');

import { type Token, token } from './key.js';

/** Sends a command through pipes to the class that its `handler` member names. */
export interface CommandBusContract {
  dispatchNow(command: object): Promise<unknown>;
}

export const CommandBusContract: Token<CommandBusContract> = token('CommandBusContract');

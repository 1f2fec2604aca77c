import { type DatabaseContract, type Issue, type Key, type Token, token, ValidationError } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import type { PipeFunction, PipeResolver } from '../pipe.js';
import { AuthorizationError } from './errors.js';

interface Guarded {
  validate?(): unknown;
  authorize?(actor: unknown): unknown;
}

type BusPipe = PipeFunction<object>;

/** What one dispatch knows besides its command. */
export interface Run {
  readonly actor: unknown;
  /** A queued command was authorized when it was dispatched. Its worker has no actor to ask about. */
  readonly isAuthorized: boolean;
  readonly database: DatabaseContract | undefined;
}

/** Calls the command's `validate()`, which refuses by throwing, or by giving false or a list of issues. */
export const validation: BusPipe = async (command, next) => {
  const result = await (command as Guarded).validate?.();
  if (result === false) throw new ValidationError([{ path: [], code: 'invalid', message: 'is not valid' }]);
  if (Array.isArray(result) && result.length > 0) throw new ValidationError(result as Issue[]);
  return next(command);
};

/** Calls the command's `authorize(actor)`. Any answer but true is an `AuthorizationError`. */
export const authorization: Token<BusPipe> = token('authorization');

/** Runs the pipes after it, and the handler, in one transaction. */
export const transaction: Token<BusPipe> = token('transaction');

/** Resolves the two pipes that depend on the run, and leaves every other key to the scope. */
export function resolverFor({ actor, isAuthorized, database }: Run, scope: PipeResolver): PipeResolver {
  const authorize: BusPipe = async (command, next) => {
    const guarded: Guarded = command;
    if (!isAuthorized && guarded.authorize !== undefined && (await guarded.authorize(actor)) !== true)
      throw new AuthorizationError();
    return next(command);
  };
  const transact: BusPipe = (command, next) => {
    if (database === undefined) throw missingOption('CommandBus', 'database', 'The transaction pipe');
    return database.transaction(() => next(command));
  };
  return {
    make: <T>(key: Key<T>): T =>
      key === authorization ? (authorize as T) : key === transaction ? (transact as T) : scope.make(key),
  };
}

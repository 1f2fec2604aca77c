import { KeelsonError } from '@keelson/contracts';

/** A command that names no handler, and that the bus has none for. */
export class HandlerNotFoundError extends KeelsonError {
  static override readonly code = 'E_HANDLER_NOT_FOUND';

  constructor(command: string) {
    super(HandlerNotFoundError.code, `The command ${command} has no handler.`, {
      hint: `give it "readonly handler = ${command}Handler", or call bus.map(${command}, Handler).`,
    });
  }
}

/** An action that the actor may not take. Over HTTP it is a 403. */
export class AuthorizationError extends KeelsonError {
  static override readonly code = 'E_FORBIDDEN';

  constructor(message = 'This action is unauthorized.') {
    super(AuthorizationError.code, message, { status: 403 });
  }
}

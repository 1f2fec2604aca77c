import { Guard } from '@keelson/foundation';
import { ApiError } from '../http/render-error.js';
import { Tokens } from './tokens.js';

/** Knows a user by the header `Authorization: Token <jwt>`. */
export const auth = new Guard(
  async (request) => {
    const token = request.header('authorization')?.match(/^(?:Token|Bearer) +(\S+)$/i)?.[1];
    if (token === undefined) return undefined;
    const user = await request.make(Tokens).userOf(token);
    if (user === null) throw new ApiError(401, 'token', 'is invalid');
    return user;
  },
  { challenge: 'Token' },
);

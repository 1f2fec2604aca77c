import { webcrypto } from 'node:crypto';
import { Application } from '@keelson/foundation';
import { errors, jwtVerify, SignJWT } from 'jose';
import { User } from '../models/user.js';

/** Issues and reads the JSON Web Tokens that clients sign in with. */
export class Tokens {
  static inject = [Application] as const;

  readonly #key: Promise<webcrypto.CryptoKey>;

  constructor(app: Application) {
    const secret = Buffer.from(app.secret('conduit.tokens'));
    this.#key = webcrypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, ['sign', 'verify']);
  }

  async issue(user: User): Promise<string> {
    const claims = new SignJWT().setSubject(String(user.id)).setIssuedAt().setExpirationTime('30d');
    return claims.setProtectedHeader({ alg: 'HS256' }).sign(await this.#key);
  }

  /** Gives null for a token that is forged or has expired, or whose user is gone. */
  async userOf(token: string): Promise<User | null> {
    try {
      const { payload } = await jwtVerify(token, await this.#key, { algorithms: ['HS256'] });
      return await User.find(Number(payload.sub));
    } catch (error) {
      if (error instanceof errors.JOSEError) return null;
      throw error;
    }
  }
}

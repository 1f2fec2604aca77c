import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  return `scrypt1$${salt}$${(await derive(password, salt)).toString('base64url')}`;
}

/** Takes as long without a hash as with one, so that the time of a login does not tell who has an account. */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [, salt = '', digest = ''] = hash?.split('$') ?? [];
  const [actual, expected] = [await derive(password, salt), Buffer.from(digest, 'base64url')];
  return actual.length === expected.length && timingSafeEqual(actual, expected);
}

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

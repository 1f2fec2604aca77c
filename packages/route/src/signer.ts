import { nodeCrypto } from '@keelson/contracts/runtime';

/** HMAC-SHA256 under the application's keys. The purpose keeps one kind of signature from passing as another. */
export class Signer {
  readonly #keys: readonly string[];

  /** The first key signs, and any of them verifies. */
  constructor(keys: readonly string[]) {
    this.#keys = keys;
  }

  sign(purpose: string, content: string): string {
    return digest(this.#keys[0] as string, purpose, content);
  }

  verify(purpose: string, content: string, signature: string): boolean {
    return this.#keys.some((key) => secretsAreEqual(digest(key, purpose, content), signature));
  }
}

/** Takes the same time wherever the two differ. */
export function secretsAreEqual(expected: string, given: string): boolean {
  const [left, right] = [Buffer.from(expected), Buffer.from(given)];
  return left.length === right.length && nodeCrypto().timingSafeEqual(left, right);
}

function digest(key: string, purpose: string, content: string): string {
  return nodeCrypto().createHmac('sha256', key).update(`${purpose}\0${content}`).digest('base64url');
}

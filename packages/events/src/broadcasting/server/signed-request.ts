import type { IncomingMessage } from 'node:http';
import { KeelsonError } from '@keelson/contracts';
import type { Signer } from '../signer.js';
import { readTarget } from './request-target.js';
import type { ServerSettings } from './server-settings.js';

const MOST_SECONDS_OFF = 600;

export function apiError(status: number, message: string): KeelsonError {
  return new KeelsonError('E_BROADCAST_API', message, { status });
}

/** Checks a request to the HTTP API, and gives its body. The body of one that is not signed is never kept. */
export async function readSignedBody(
  request: IncomingMessage,
  settings: ServerSettings,
  signer: Signer,
): Promise<Buffer> {
  const { path, query } = readTarget(request);
  const signed = [...query]
    .filter(([name]) => name !== 'auth_signature')
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => `${name}=${value}`);
  const signature = signer.sign([request.method, path, signed.join('&')].join('\n'));
  if (query.get('auth_key') !== settings.key || !signer.matches(signature, query.get('auth_signature'))) {
    throw apiError(401, 'The key or the signature is wrong.');
  }
  const isRecent = Math.abs(Date.now() / 1_000 - Number(query.get('auth_timestamp'))) <= MOST_SECONDS_OFF;
  if (!isRecent) throw apiError(401, `auth_timestamp must be within ${MOST_SECONDS_OFF} s of the server's clock.`);

  const body = await readBody(request, settings.maxRequestSize);
  if ((body.length > 0 || query.has('body_md5')) && !signer.matches(signer.bodyDigest(body), query.get('body_md5'))) {
    throw apiError(401, 'body_md5 does not match the body.');
  }
  return body;
}

function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // The rest of a large body is read and discarded, so that the sender gets to see the answer.
    request.on('data', (chunk: Buffer) => {
      if (size > limit) return;
      size += chunk.length;
      if (size > limit) reject(apiError(413, `The body is larger than ${limit} bytes.`));
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(apiError(400, 'The body was cut short.')));
  });
}

import { Guard } from '@keelson/foundation';
import { HttpError, Router } from '@keelson/route';
import { expect, it } from 'vitest';

const refuse = (status, headers) => () => Promise.reject(new HttpError(status, 'Expired.', { headers }));

it.each([
  ['a guest', () => undefined, {}, 'Bearer'],
  ['a guest, as it was told to', () => null, { challenge: 'Basic realm="Staff"' }, 'Basic realm="Staff"'],
  ["the application's own 401", refuse(401), { challenge: 'Token' }, 'Token'],
  ['a 401 in its own words', refuse(401, { 'WWW-Authenticate': 'Bearer error="x"' }), {}, 'Bearer error="x"'],
  ['no other refusal', refuse(403), {}, null],
])('challenges %s', async (_, findUser, options, challenge) => {
  const guard = new Guard(findUser, options);
  const router = new Router();
  router.get('/required', () => 'in').middleware(guard.required);
  router.get('/optional', (request) => guard.user(request)).middleware(guard.optional);
  for (const path of ['required', 'optional']) {
    const { headers } = await router.fetch(new Request(`http://localhost/${path}`));
    expect(headers.get('www-authenticate')).toBe(challenge);
  }
});

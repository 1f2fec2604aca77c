import { makeRouter } from '../support.js';

export const URLENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data; boundary=B';

/** One character of each string is one byte. A part is the rest of its Content-Disposition, its content, and more headers. */
export const multipart = (...parts) =>
  Buffer.from(
    `${parts
      .map(([disposition, content, ...headers]) =>
        ['--B', `Content-Disposition: form-data; ${disposition}`, ...headers, '', content, ''].join('\r\n'),
      )
      .join('')}--B--\r\n`,
    'latin1',
  );

export const utf8 = (text) => Buffer.from(text).toString('latin1');

/** A value with each file as its name, its type and its bytes. */
export async function plain(value) {
  if (value instanceof File) return [value.name, value.type, Buffer.from(await value.arrayBuffer()).toString('latin1')];
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value) || value instanceof Set) return Promise.all([...value].map(plain));
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(await Promise.all(entries.map(async ([key, item]) => [key, await plain(item)])));
}

/** What a route of this type, or else `form()`, makes of a body: its value, the errors of a 422, or another refusal. */
export async function submit(type, body, contentType = Buffer.isBuffer(body) ? MULTIPART : URLENCODED, options = {}) {
  const { router } = makeRouter(options);
  if (type === undefined) router.post('/', async (request) => plain(await request.form()));
  else router.post('/', { body: type }, (request) => plain(request.body));
  const headers = { 'content-type': contentType };
  return outcome(await router.fetch(new Request('http://localhost/', { method: 'POST', headers, body })));
}

export async function outcome(response) {
  const answer = await response.json();
  if (response.ok) return answer;
  return response.status === 422 ? { errors: answer.errors } : `${response.status} ${answer.message}`;
}

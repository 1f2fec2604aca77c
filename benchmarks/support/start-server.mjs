import { fork } from 'node:child_process';
import { once } from 'node:events';
import { pin } from './cores.mjs';

export async function startServer(name) {
  const child = fork(new URL('http-server.mjs', import.meta.url), [name]);
  const [port] = await once(child, 'message');
  pin(child.pid, 0);
  return {
    url: `http://127.0.0.1:${port}`,
    heap: async () => child.send('heap') && (await once(child, 'message'))[0],
    stop: () => child.disconnect(),
  };
}

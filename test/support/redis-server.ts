import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireBinary } from './binaries.js';
import { freePort } from './free-port.js';
import { ThrowawayServer } from './throwaway-server.js';

/** Starts an empty Redis server. It keeps nothing on disk unless `settings` say so. */
export async function startRedis(settings: Record<string, string> = {}): Promise<ThrowawayServer> {
  const directory = await mkdtemp(join(tmpdir(), 'keelson-redis-'));
  const port = await freePort();
  const all = { bind: '127.0.0.1', port: String(port), dir: directory, save: '', ...settings };
  return new ThrowawayServer({
    url: `redis://127.0.0.1:${port}`,
    port,
    directory,
    command: requireBinary('redis-server'),
    args: Object.entries(all).flatMap(([name, value]) => [`--${name}`, value]),
    ready: /Ready to accept connections/,
    stopSignal: 'SIGTERM',
  }).start();
}

import { execFile, execFileSync } from 'node:child_process';
import { chown, mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { requireBinary } from './binaries.js';
import { freePort } from './free-port.js';
import { ThrowawayServer } from './throwaway-server.js';

/** Starts an empty PostgreSQL server. `settings` override those that make it quick rather than durable. */
export async function startPostgres(settings: Record<string, string> = {}): Promise<ThrowawayServer> {
  const directory = await mkdtemp(join(tmpdir(), 'keelson-postgres-'));
  const account = unprivilegedAccount();
  if (account !== undefined) await chown(directory, account.uid, account.gid);
  const options = { ...account, cwd: directory };

  const initdb = ['-D', directory, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'];
  await promisify(execFile)(requireBinary('initdb'), initdb, options);

  const port = await freePort();
  const all = {
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    max_connections: '300',
    fsync: 'off',
    ...settings,
  };
  return new ThrowawayServer({
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    port,
    directory,
    command: requireBinary('postgres'),
    args: ['-D', directory, '-p', String(port), ...Object.entries(all).flatMap((entry) => ['-c', entry.join('=')])],
    options,
    ready: /ready to accept connections/,
    stopSignal: 'SIGINT',
  }).start();
}

/** PostgreSQL refuses to run as root. */
function unprivilegedAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

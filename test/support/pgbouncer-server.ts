import { chmod, mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireBinary } from './binaries.js';
import { freePort } from './free-port.js';
import { ThrowawayServer } from './throwaway-server.js';

/** Starts PgBouncer in transaction mode, in front of every database of a server. Its URL names the same database. */
export async function startPgBouncer(
  serverUrl: string,
  settings: Record<string, string> = {},
): Promise<ThrowawayServer> {
  const url = new URL(serverUrl);
  const directory = await mkdtemp(join(tmpdir(), 'keelson-pgbouncer-'));
  await chmod(directory, 0o755);
  const port = await freePort();

  const target = { host: url.hostname, port: url.port || '5432', user: url.username, password: url.password };
  const connection = Object.entries(target)
    .filter(([, value]) => value !== '')
    .map(([name, value]) => `${name}='${decodeURIComponent(value).replaceAll("'", "''")}'`);
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: String(port),
    unix_socket_dir: '',
    auth_type: 'any',
    pool_mode: 'transaction',
    max_client_conn: '500',
    // Hands out a different server connection each time, which shows up whatever relies on a session.
    server_round_robin: '1',
    log_connections: '0',
    log_disconnections: '0',
    // PgBouncer refuses to run as root.
    ...(process.getuid?.() === 0 && { user: 'nobody' }),
    ...settings,
  };
  const file = join(directory, 'pgbouncer.ini');
  const lines = Object.entries(all).map((entry) => entry.join(' = '));
  await writeFile(file, ['[databases]', `* = ${connection.join(' ')}`, '[pgbouncer]', ...lines, ''].join('\n'));

  url.host = `127.0.0.1:${port}`;
  url.search = '';
  return new ThrowawayServer({
    url: url.href,
    port,
    directory,
    command: requireBinary('pgbouncer'),
    args: [file],
    ready: /process up/,
    // From 1.23 on, SIGTERM waits for the clients to leave.
    stopSignal: 'SIGKILL',
  }).start();
}

import { execFile } from 'node:child_process';
import { existsSync, realpathSync, statfsSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findBinary, requireBinary } from './binaries.js';
import { freePort } from './free-port.js';
import { repositoryRoot } from './repository.js';
import { ThrowawayServer } from './throwaway-server.js';

export type MysqlFlavor = 'mysql' | 'mariadb';

const IN_MEMORY = '/dev/shm';
const ROOM_NEEDED = 2 ** 31;

/** Only what makes a server quick rather than durable. Its SQL mode, isolation and collation are the defaults. */
const QUICK = [
  '--skip-log-bin',
  '--performance-schema=off',
  '--innodb-flush-log-at-trx-commit=0',
  '--innodb-doublewrite=0',
  '--innodb-file-per-table=0',
  '--innodb-stats-persistent=0',
  '--innodb-use-native-aio=0',
  '--max-connections=400',
];

const FLAVORS = {
  mysql: {
    install: (server: string, shared: string[]) => [server, ...shared, '--initialize-insecure'],
    args: ['--mysqlx=off'],
    // Its log's threads spin, which takes the cores from the tests.
    quick: ['--innodb-flush-method=nosync', '--innodb-log-writer-threads=off'],
  },
  mariadb: {
    install: (_: string, shared: string[]) => [
      requireBinary('mariadb-install-db'),
      ...shared,
      '--auth-root-authentication-method=normal',
      '--skip-test-db',
    ],
    // As Debian's and Docker's configurations have it.
    args: ['--character-set-server=utf8mb4'],
    quick: [],
  },
};

/** The server's program. MySQL's is where `.ci/run` puts it, or on the PATH, where MariaDB also goes by its name. */
export function findMysql(flavor: MysqlFlavor): string | undefined {
  if (flavor === 'mariadb') return findBinary('mariadbd');
  return [join(repositoryRoot, '.tmp/mysql/bin/mysqld'), findBinary('mysqld')].find(
    (path) => path !== undefined && existsSync(path) && !realpathSync(path).endsWith('mariadbd'),
  );
}

/** Whether the suites can run on it here. */
export function hasMysql(flavor: MysqlFlavor): boolean {
  return Boolean(process.env[`TEST_${flavor.toUpperCase()}_URL`]) || findMysql(flavor) !== undefined;
}

/** Starts an empty MySQL or MariaDB server, with more arguments. A durable one keeps its defaults, and is on the disk. */
export async function startMysql(
  flavor: MysqlFlavor,
  args: readonly string[] = [],
  { isDurable = false } = {},
): Promise<ThrowawayServer> {
  const command = findMysql(flavor);
  if (command === undefined) throw new Error(`${flavor} is not installed.`);
  const directory = await mkdtemp(join(isDurable ? tmpdir() : scratchSpace(), `keelson-${flavor}-`));
  const shared = ['--no-defaults', `--datadir=${join(directory, 'data')}`, `--user=${userInfo().username}`];
  const [installer = '', ...installing] = FLAVORS[flavor].install(command, shared);
  await promisify(execFile)(installer, installing);

  const port = await freePort();
  const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(directory, 'socket')}`];
  return new ThrowawayServer({
    url: `mysql://root@127.0.0.1:${port}/mysql`,
    port,
    directory,
    command,
    args: [
      ...shared,
      ...address,
      `--tmpdir=${directory}`,
      ...FLAVORS[flavor].args,
      ...(isDurable ? [] : [...QUICK, ...FLAVORS[flavor].quick]),
      ...args,
    ],
    ready: /ready for connections/,
    stopSignal: 'SIGKILL',
  }).start();
}

/** Every change of a table waits for the disk, whatever the settings. */
function scratchSpace(): string {
  if (!existsSync(IN_MEMORY)) return tmpdir();
  const { bavail, bsize } = statfsSync(IN_MEMORY);
  return bavail * bsize >= ROOM_NEEDED ? IN_MEMORY : tmpdir();
}

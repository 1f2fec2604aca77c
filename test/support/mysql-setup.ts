import type { TestProject } from 'vitest/node';
import { type MysqlFlavor, startMysql } from './mysql-server.js';

/** Starts the server of the run that is named after it, unless the environment names one. */
export default async function setup({ name }: TestProject): Promise<(() => Promise<void>) | undefined> {
  const variable = `TEST_${name.toUpperCase()}_URL`;
  if (process.env[variable]) return undefined;
  const server = await startMysql(name as MysqlFlavor);
  process.env[variable] = server.url;
  return () => server.destroy();
}

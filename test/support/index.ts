export { whileBlocked } from './block-loop.js';
export { launchBrowser } from './browser.js';
export { type Certificate, createCertificate } from './certificate.js';
export { type FaultProxy, type ReplyFilter, startFaultProxy } from './fault-proxy.js';
export { forkScript } from './fork-script.js';
export { freePort } from './free-port.js';
export { findMysql, startMysql } from './mysql-server.js';
export { startPgBouncer } from './pgbouncer-server.js';
export { startPostgres } from './postgres-server.js';
export { type RedisCluster, startRedisCluster } from './redis-cluster.js';
export { type SentinelGroup, startSentinel } from './redis-sentinel.js';
export { askRedis, clientTls, startRedis } from './redis-server.js';
export { repositoryRoot } from './repository.js';
export {
  betterSqlite3Path,
  createDatabase,
  createDirectory,
  dialects,
  has,
  isPooled,
  mysqlFlavor,
  redisUrl,
  serverUrl,
  testData,
  uniqueName,
} from './services.js';
export { type RunningProcess, startProcess, startServing } from './start-process.js';
export type { ThrowawayServer } from './throwaway-server.js';
export { typeErrors } from './type-errors.js';

export { launchBrowser } from './browser.js';
export { forkScript } from './fork-script.js';
export { freePort } from './free-port.js';
export { startPostgres } from './postgres-server.js';
export { startRedis } from './redis-server.js';
export { repositoryRoot } from './repository.js';
export { createDatabase, createDirectory, dialects, has, redisUrl, testData, uniqueName } from './services.js';
export type { ThrowawayServer } from './throwaway-server.js';
export { typeErrors } from './type-errors.js';

export { ConfigCastError } from './casts.js';
export { ConfigCache, type ConfigCacheOptions } from './config-cache.js';
export {
  type ConfigPublication,
  ConfigPublisher,
  type PublishedFile,
  type PublishOptions,
} from './config-publisher.js';
export { ConfigRepository } from './config-repository.js';
export { EnvironmentManager, type EnvironmentOptions } from './env/environment-manager.js';
export { writeEnvValue } from './env/write-env-value.js';
export { defineConfig, type KeelsonConfig, loadConfig } from './load-config.js';
export type { ConfigPath, ConfigValue } from './paths.js';

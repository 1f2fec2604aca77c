import { ConfigCache, ConfigPublisher, ConfigRepository, type EnvironmentManager, loadConfig } from '@keelson/config';
import type { AppConfig } from './app-config.js';
import type { AppOptions } from './app-options.js';
import type { AppPaths } from './app-paths.js';
import { defaultConfig, environmentOf } from './default-config.js';

export function configCacheOf(paths: AppPaths): ConfigCache {
  return new ConfigCache({ path: paths.storage('config-cache.json') });
}

/** It knows the files that the providers publish. */
export function configPublisherOf(paths: AppPaths, { providers = [] }: AppOptions): ConfigPublisher {
  const publisher = new ConfigPublisher({ directory: paths.base() });
  for (const { name, publishes } of providers) if (publishes) publisher.register(name, publishes);
  return publisher;
}

/** The defaults, with the files of `config/` over them. */
export async function freshConfig(paths: AppPaths, env: EnvironmentManager): Promise<AppConfig> {
  const config = new ConfigRepository(defaultConfig(env));
  return config.merge(await loadConfig(paths.base('config'), env)).all() as unknown as AppConfig;
}

/** Tests never read the cache, which may name the production database. */
export async function readConfig(paths: AppPaths, env: EnvironmentManager): Promise<AppConfig> {
  const cached = environmentOf(env) !== 'test' ? await configCacheOf(paths).read() : undefined;
  return (cached as AppConfig | undefined) ?? freshConfig(paths, env);
}

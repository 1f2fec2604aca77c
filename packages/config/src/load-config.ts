import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { KeelsonError } from '@keelson/contracts';
import { importModule } from '@keelson/contracts/runtime';
import type { EnvironmentManager } from './env/environment-manager.js';
import { readJson } from './files/read-json.js';

/** The application's configuration. Applications and packages add their keys by augmenting this interface. */
// biome-ignore lint/suspicious/noEmptyInterface: it exists to be augmented
export interface KeelsonConfig {}

const CONFIG_FILE = /^([^.].*?)(?<!\.d|\.test|\.spec)\.(json|[cm]?[jt]s)$/i;

/** The default export of a configuration file. The function runs once the environment has loaded. */
export function defineConfig<T>(define: (env: EnvironmentManager) => T): (env: EnvironmentManager) => T {
  return define;
}

/** Reads each `.ts`, `.js` and `.json` file of a directory as one top-level key. A missing directory has none. */
export async function loadConfig(
  directory: string,
  env: EnvironmentManager,
): Promise<KeelsonConfig & Record<string, unknown>> {
  const names = await readdir(directory).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code === 'ENOENT') return [];
    throw new KeelsonError('E_CONFIG_FILE', `Cannot read ${directory}: ${cause.message}.`, { cause });
  });
  const files = new Map<string, string>();
  for (const name of names.sort()) {
    const key = CONFIG_FILE.exec(name)?.[1];
    if (key === undefined) continue;
    if (files.has(key)) {
      throw new KeelsonError('E_CONFIG_FILE', `${files.get(key)} and ${name} both define "${key}".`, {
        hint: 'remove one of them.',
      });
    }
    files.set(key, join(directory, name));
  }
  const entries: [string, unknown][] = [];
  for (const [key, path] of files)
    entries.push([key, /\.json$/i.test(path) ? await readJson(path) : await evaluate(path, env)]);
  return Object.fromEntries(entries) as KeelsonConfig & Record<string, unknown>;
}

async function evaluate(path: string, env: EnvironmentManager): Promise<unknown> {
  const { default: exported } = await importModule(path);
  if (exported === undefined) {
    throw new KeelsonError('E_CONFIG_FILE', `${path} has no default export.`, {
      hint: 'write: export default defineConfig((env) => ({ ... })).',
    });
  }
  try {
    return typeof exported === 'function' ? await exported(env) : exported;
  } catch (cause) {
    if (cause instanceof KeelsonError) throw cause;
    throw new KeelsonError('E_CONFIG_FILE', `${path} failed: ${cause instanceof Error ? cause.message : cause}`, {
      cause,
    });
  }
}

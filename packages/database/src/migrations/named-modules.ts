import { parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type ErrorCode, KeelsonError } from '@keelson/contracts';
import { importModule, listModules } from '@keelson/contracts/runtime';

/** A directory of files, or the things themselves in the order in which they run. */
export type DirectoryOrList<T> = string | URL | readonly T[];

export interface Kind {
  readonly noun: string;
  /** The function that each one must have. */
  readonly method: string;
  readonly code: ErrorCode;
}

/** Each migration or seeder by name, in order, with the way to load it. A file is not imported until it is needed. */
export async function findNamed<T extends { readonly name: string }>(
  source: DirectoryOrList<T>,
  { noun, method, code }: Kind,
): Promise<Map<string, () => Promise<T>>> {
  const isDirectory = typeof source === 'string' || source instanceof URL;
  const entries = isDirectory
    ? await filesIn(source)
    : source.map((item) => ({ name: item.name, load: async () => item }));

  const byName = new Map<string, () => Promise<T>>();
  for (const { name, load } of entries) {
    if (typeof name !== 'string' || name === '') throw new KeelsonError(code, `A ${noun} has no name.`);
    if (byName.has(name)) throw new KeelsonError(code, `Two ${noun}s are named "${name}".`);
    byName.set(name, async () => {
      const loaded = (await load()) as Record<string, unknown> | undefined;
      if (typeof loaded?.[method] === 'function') return loaded as T;
      throw new KeelsonError(code, `The ${noun} "${name}" has no ${method}() function.`, {
        hint: `write: export async function ${method}(…) {…}`,
      });
    });
  }
  return byName;
}

async function filesIn(directory: string | URL): Promise<{ name: string; load(): Promise<unknown> }[]> {
  const paths = await listModules(typeof directory === 'string' ? directory : fileURLToPath(directory));
  // Numbers sort by value, so that 10_x follows 9_x.
  const { compare } = new Intl.Collator('en', { numeric: true });
  return paths
    .map((path) => ({
      name: parse(path).name,
      load: () => importModule(path).then((module) => module.default ?? module),
    }))
    .sort((a, b) => compare(a.name, b.name));
}

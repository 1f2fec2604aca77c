import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { KeelsonError } from '../keelson-error.js';
import { importWithVitest } from './vitest-import.js';

const MODULE = /\.[cm]?[jt]s$/;
const DECLARATION_OR_TEST = /\.(d|test|spec|test-d)\.[cm]?[jt]s$/;

/**
 * The JavaScript and TypeScript modules in and below a directory, in a stable order, without declarations,
 * tests and dot files. A directory that does not exist has none.
 */
export async function listModules(directory: string): Promise<string[]> {
  const names = await readdir(directory).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const files: string[] = [];
  for (const name of names.sort()) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const path = join(directory, name);
    if ((await stat(path)).isDirectory()) files.push(...(await listModules(path)));
    else if (MODULE.test(name) && !DECLARATION_OR_TEST.test(name)) files.push(path);
  }
  return files;
}

/** Imports one of the user's files. A failure names the file. */
export async function importModule(path: string): Promise<Record<string, unknown>> {
  try {
    return await (importWithVitest(resolve(path)) ?? import(pathToFileURL(path).href));
  } catch (cause) {
    const needsLoader = (cause as { code?: unknown } | null)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new KeelsonError('E_MODULE_LOAD', `Cannot load ${path}: ${reason}`, {
      hint: needsLoader ? 'run Node.js with a TypeScript loader (node --import tsx), or build first.' : undefined,
      cause,
    });
  }
}

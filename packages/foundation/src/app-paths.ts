import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const CODE_FOLDERS = new Set(['src', 'dist', 'build']);

/** Where an application keeps its things. Code is under `base`, and what a build does not copy is under `root`. */
export class AppPaths {
  readonly #base: string;
  readonly #root: string;
  #storage: string;

  /** @internal */
  constructor(basePath: string, rootPath?: string) {
    this.#base = resolve(basePath);
    this.#root = rootPath === undefined ? projectAround(this.#base) : resolve(rootPath);
    this.#storage = this.root('storage');
  }

  /** A path in the folder that holds `app/`, `config/` and `database/`. */
  base(...segments: string[]): string {
    return resolve(this.#base, ...segments);
  }

  /** A path in the project's folder, which holds `.env`. */
  root(...segments: string[]): string {
    return resolve(this.#root, ...segments);
  }

  /** A path in `storage/`, for what the application writes. Under `testApp` it is in an empty folder of the test's own. */
  storage(...segments: string[]): string {
    return resolve(this.#storage, ...segments);
  }

  /** @internal For the test kit. */
  moveStorage(folder: string): void {
    this.#storage = folder;
  }
}

/** `src/` and its build share one `.env` and one database. */
function projectAround(base: string): string {
  const isCodeFolder = CODE_FOLDERS.has(basename(base)) && existsSync(join(dirname(base), 'package.json'));
  return isCodeFolder ? dirname(base) : base;
}

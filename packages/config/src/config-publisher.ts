import { constants, copyFile, mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { KeelsonError } from '@keelson/contracts';

/** A file or folder that a package offers to the application. */
export interface ConfigPublication {
  readonly from: string;
  /** A path under the publisher's directory. Defaults to the name that it has. */
  readonly to?: string | undefined;
  /** Selects it together with others, such as `config`. */
  readonly group?: string | undefined;
}

/** Which files to copy, and whether to overwrite. */
export interface PublishOptions {
  readonly package?: string | undefined;
  readonly group?: string | undefined;
  /** Overwrites files that exist. */
  readonly force?: boolean | undefined;
}

/** One file of a publication. One that existed is `kept`, unless forced. */
export interface PublishedFile {
  readonly path: string;
  readonly outcome: 'copied' | 'kept';
}

/** Copies packages' files into the application. */
export class ConfigPublisher {
  readonly #directory: string;
  readonly #entries: (ConfigPublication & { readonly package: string; readonly to: string })[] = [];

  constructor({ directory }: { readonly directory: string }) {
    this.#directory = resolve(directory);
  }

  register(packageName: string, publications: readonly ConfigPublication[]): this {
    for (const { from, to = basename(from), group } of publications) {
      const inside = relative(this.#directory, resolve(this.#directory, to));
      if (inside.split(sep)[0] === '..' || isAbsolute(inside)) {
        throw new KeelsonError(
          'E_PUBLISH',
          `${packageName} would publish "${to}", which is outside ${this.#directory}.`,
        );
      }
      this.#entries.push({ package: packageName, from, to: inside, group });
    }
    return this;
  }

  list(): readonly (ConfigPublication & { readonly package: string })[] {
    return this.#entries;
  }

  /** Copies what matches both the package and the group, where they are given. */
  async publish({ package: name, group, force = false }: PublishOptions = {}): Promise<PublishedFile[]> {
    const chosen = this.#entries.filter(
      (entry) => (name ?? entry.package) === entry.package && (group ?? entry.group) === entry.group,
    );
    if (chosen.length === 0 && (name ?? group) !== undefined) {
      const known = new Set(
        this.#entries.map((entry) => (entry.group ? `${entry.package} (${entry.group})` : entry.package)),
      );
      throw new KeelsonError(
        'E_PUBLISH',
        `Nothing to publish matches ${[name, group].filter(Boolean).join(' and ')}. There is: ${[...known].join(', ') || 'nothing'}.`,
      );
    }
    const results: PublishedFile[] = [];
    for (const { from, to } of chosen) results.push(...(await copy(from, join(this.#directory, to), force)));
    return results;
  }
}

async function copy(from: string, path: string, force: boolean): Promise<PublishedFile[]> {
  const source = await stat(from).catch((cause) => {
    throw new KeelsonError('E_PUBLISH', `Cannot publish ${from}: ${cause.message}`, { cause });
  });
  if (source.isDirectory()) {
    const names = (await readdir(from)).sort();
    return (await Promise.all(names.map((name) => copy(join(from, name), join(path, name), force)))).flat();
  }
  await mkdir(dirname(path), { recursive: true });
  try {
    await copyFile(from, path, force ? 0 : constants.COPYFILE_EXCL);
    return [{ path, outcome: 'copied' }];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return [{ path, outcome: 'kept' }];
    throw error;
  }
}

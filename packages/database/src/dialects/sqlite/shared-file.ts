import { ChannelListeners } from '../../driver/notifications.js';
import { Semaphore } from '../../driver/semaphore.js';

const byPath = new Map<string, SharedFile>();

/** What all of this process's `Database` objects on one file have in common. */
export class SharedFile {
  /** SQLite has one writer. Waiting for it in the driver would block the very process that has to finish. */
  readonly writer = new Semaphore(1);
  readonly migrator = new Semaphore(1);
  readonly listeners = new ChannelListeners();
  /** Undefined for a database in memory, which nothing else can open. */
  readonly path: string | undefined;
  #users = 0;

  private constructor(path: string | undefined) {
    this.path = path;
  }

  static join(realPath: string | undefined): SharedFile {
    if (realPath === undefined) return new SharedFile(undefined);
    const file = byPath.get(realPath) ?? new SharedFile(realPath);
    byPath.set(realPath, file);
    file.#users++;
    return file;
  }

  leave(): void {
    if (this.path !== undefined && --this.#users === 0) byPath.delete(this.path);
  }
}

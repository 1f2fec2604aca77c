import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDirectory } from '@test/support';
import { onTestFinished } from 'vitest';

/** A directory with these files, which is deleted when the test ends. */
export function directoryOf(files) {
  const { path, remove } = createDirectory();
  onTestFinished(remove);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(path, name), text);
  return path;
}

import { existsSync, statSync } from 'node:fs';
import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { KeelsonError } from '@keelson/contracts';
import { t } from '@keelson/serialize';
import { generateKey } from '../../app-key.js';
import { defineCommand } from '../../console/command.js';
import { VERSION } from '../../version.js';
import { NO_APPLICATION } from '../run-command.js';
import { skeleton } from '../templates/skeleton.js';

const FOUNDATION = '@keelson/foundation';

interface Source {
  readonly dependencies: Record<string, string>;
  readonly tarballs: readonly string[];
}

export const newApplication = defineCommand({
  name: 'new',
  description: 'Create an application',
  boot: 'none',
  args: { dir: t.string().notBlank().describe('a new or empty folder') },
  options: { from: t.string().optional().describe('install Keelson from a folder of tarballs, or from a git URL') },
  async handle({ args, options, output }) {
    const root = resolve(args.dir);
    if (existsSync(root) && (!statSync(root).isDirectory() || (await readdir(root)).some((name) => name !== '.git'))) {
      throw new KeelsonError('E_FILE_EXISTS', `${args.dir} is not an empty folder, and was left as it is.`);
    }
    const { dependencies, tarballs } = await sourceOf(options.from);
    const name =
      basename(root)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '') || 'app';

    for (const [path, text] of Object.entries(skeleton({ name, dependencies, key: generateKey() }))) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFile(join(root, path), text.trimStart(), { mode: path === '.env' ? 0o600 : 0o666 });
    }
    // The application keeps its own copies, so that it installs on any machine.
    if (tarballs.length > 0) await mkdir(join(root, 'vendor'));
    for (const tarball of tarballs) await copyFile(tarball, join(root, 'vendor', basename(tarball)));

    output.success(`Created ${args.dir}. Next:`);
    output.line(
      `  cd ${/^[\w./-]+$/.test(args.dir) ? args.dir : JSON.stringify(args.dir)}\n  npm install\n  npm run dev`,
    );
    if (options.from === undefined)
      output.warn('Keelson is not on npm yet, so "npm install" needs an application made with --from.');
  },
});
NO_APPLICATION.add(newApplication);

async function sourceOf(from: string | undefined): Promise<Source> {
  const only = (specifier: string): Source => ({ dependencies: { [FOUNDATION]: specifier }, tarballs: [] });
  if (from === undefined) return only(`^${VERSION}`);
  if (/^(git\+|git:|github:)/.test(from)) return only(from);
  if (/^(https?|ssh|file):\/\//.test(from)) return only(`git+${from}`);
  if (from.startsWith('git@')) return only(`git+ssh://${from}`);
  if (existsSync(join(from, '.git'))) return only(`git+${pathToFileURL(resolve(from))}`);

  const dependencies: Record<string, string> = {};
  const tarballs: string[] = [];
  for (const file of (await readdir(from).catch(() => [])).sort()) {
    const name = /^keelson-([a-z]+)-\d.*\.tgz$/.exec(file)?.[1];
    if (name === undefined) continue;
    dependencies[`@keelson/${name}`] = `file:vendor/${file}`;
    tarballs.push(resolve(from, file));
  }
  if (FOUNDATION in dependencies) return { dependencies, tarballs };
  throw new KeelsonError('E_COMMAND_INPUT', `${from} is no git URL, and no folder with Keelson's tarballs.`, {
    hint: 'run "npm run pack" in a clone of Keelson, and give its .packs folder.',
  });
}

import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { repositoryRoot } from '@test/support';

const require = createRequire(import.meta.url);
const esbuild = createRequire(require.resolve('tsup'))('esbuild');

export interface Bundle {
  readonly path: string;
  readonly open: typeof import('../process/main.js').open;
}

/**
 * Makes one file of the processes' script, since a search starts thousands of them. Keelson comes from this checkout's
 * source, or from that of the one that `FAULTS_CHECKOUT` names.
 */
export async function bundle(directory: string): Promise<Bundle> {
  const checkout = process.env.FAULTS_CHECKOUT ?? repositoryRoot;
  const path = join(directory, 'process.cjs');
  const keelson = ({ path: name }) => {
    const [, folder, entry = ''] = name.split('/');
    return { path: resolve(checkout, 'packages', folder, 'src', entry, 'index.ts') };
  };
  await esbuild.build({
    stdin: {
      contents:
        "const script = require('./main.ts'); exports.open = script.open; if (require.main === module) script.main();",
      resolveDir: join(import.meta.dirname, '../process'),
    },
    outfile: path,
    bundle: true,
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'error',
    plugins: [
      {
        name: 'keelson',
        setup(build) {
          build.onResolve({ filter: /^@keelson\// }, keelson);
          // It is larger than all the rest, and few seeds need it.
          build.onResolve({ filter: /^@aws-sdk\/client-sqs$/ }, ({ path }) => ({
            path: require.resolve(path),
            external: true,
          }));
          // What a package requires at run time is found from where the package lies.
          build.onLoad({ filter: /packages\/[a-z]+\/src\/.*\.ts$/ }, async ({ path }) => ({
            contents: (await readFile(path, 'utf8')).replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
            loader: 'default',
          }));
        },
      },
    ],
  });
  return { path, open: require(path).open };
}

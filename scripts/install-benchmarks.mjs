// Builds the packages, and installs the peers that only the benchmarks need.
import './build.mjs';
import { join } from 'node:path';
import { root, run } from './workspace.mjs';

run('pnpm', ['install', '--ignore-workspace', '--frozen-lockfile'], { cwd: join(root, 'benchmarks'), quiet: true });

// Installs, then builds what changed since the last build.
import './install.mjs';
import { run } from './workspace.mjs';

run('turbo', ['run', 'build', '--concurrency=100%']);

// Installs, then builds what changed since the last build.
import './install.mjs';
import { run } from './workspace.mjs';

await import('./copy-swagger-ui.mjs');
run('turbo', ['run', 'build', '--concurrency=100%']);

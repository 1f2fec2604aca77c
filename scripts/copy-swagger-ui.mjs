// Copies the API viewer into foundation's assets. Depending on its package would bring every application a telemetry package.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.mjs';

for (const file of [
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-bundle.js.LICENSE.txt',
  'LICENSE',
  'NOTICE',
]) {
  cpSync(join(root, 'node_modules/swagger-ui-dist', file), join(root, 'packages/foundation/assets/swagger-ui', file), {
    dereference: true,
  });
}

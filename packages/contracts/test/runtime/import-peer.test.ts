import { createRequire } from 'node:module';
import { importPeer } from '@keelson/contracts/runtime';
import { expect, it } from 'vitest';

const require = createRequire(import.meta.url);

it('names the package to install', async () => {
  await expect(importPeer('not-installed', 'The driver', () => require('not-installed'))).rejects.toMatchObject({
    code: 'E_MISSING_PEER',
    hint: 'run: npm install not-installed',
  });
});

it('does not blame the peer for something else that is missing', async () => {
  await expect(importPeer('pg', 'The driver', () => require('not-installed'))).rejects.toMatchObject({
    code: 'MODULE_NOT_FOUND',
  });
});

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EnvironmentManager } from '@keelson/config';
import { createDirectory } from '@test/support';
import { onTestFinished } from 'vitest';

export function folderWith(files = {}) {
  const { path, remove } = createDirectory();
  onTestFinished(remove);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

export async function loadEnv(content, processEnv = {}) {
  const warnings = [];
  const basePath = folderWith({ '.env': content });
  const env = await new EnvironmentManager({ basePath, processEnv, onWarning: (text) => warnings.push(text) }).load();
  return Object.assign(env, { warnings });
}

/** One text, as Windows and editors save it. */
export function savedForms(text) {
  const crlf = text.replaceAll('\n', '\r\n');
  return Object.entries({
    CRLF: crlf,
    CR: text.replaceAll('\n', '\r'),
    'a byte-order mark': `\ufeff${crlf}`,
    'UTF-16LE': Buffer.from(`\ufeff${crlf}`, 'utf16le'),
    'UTF-16BE': Buffer.from(`\ufeff${crlf}`, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(crlf.replaceAll('€', '\x80'), 'latin1'),
  });
}

import { KeelsonError } from '../keelson-error.js';

const NOT_FOUND = new Set<unknown>(['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND']);

/**
 * Loads an optional peer, or says which package to install. The caller writes the `import()`,
 * so that it resolves from the package that declares the peer.
 */
export async function importPeer<T>(name: string, neededBy: string, load: () => T | Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    throw explained(cause, name, neededBy);
  }
}

/** `importPeer`, for a caller that cannot wait. */
export function requirePeer<T>(name: string, neededBy: string, load: () => T): T {
  try {
    return load();
  } catch (cause) {
    throw explained(cause, name, neededBy);
  }
}

function explained(cause: unknown, name: string, neededBy: string): unknown {
  const isMissing =
    cause instanceof Error && NOT_FOUND.has((cause as { code?: unknown }).code) && cause.message.includes(`'${name}'`);
  if (!isMissing) return cause;
  return new KeelsonError('E_MISSING_PEER', `${neededBy} needs the package "${name}", which is not installed.`, {
    hint: `run: npm install ${name}`,
    cause,
  });
}

type Load = (path: string) => Promise<Record<string, unknown>>;

/** Vitest 4 has the first, and earlier releases the second. */
interface Mocker {
  readonly moduleRunner?: { readonly import?: Load };
  readonly executor?: { readonly executeFile?: Load };
}

/**
 * Imports a file as the running test would, or gives undefined outside Vitest. Vitest compiles and keeps the user's
 * modules by itself, and leaves packages to Node.js. So a package's own `import()` would fail on TypeScript, and give a
 * second copy of a JavaScript module's classes. The public `vi.importActual` gives a second copy too.
 */
export function importWithVitest(path: string): ReturnType<Load> | undefined {
  const mocker = (globalThis as { __vitest_mocker__?: Mocker }).__vitest_mocker__;
  return mocker?.moduleRunner?.import?.(path) ?? mocker?.executor?.executeFile?.(path);
}

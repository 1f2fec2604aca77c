import { join } from 'node:path';
import ts from 'typescript';

/** Writes the `.d.ts` files of some entry points. It does not check the source, which `npm run typecheck` does. */
export function writeDeclarations(entries, rootDir, outDir, configFile = 'tsconfig.base.json') {
  const root = join(import.meta.dirname, '..');
  const { config } = ts.readConfigFile(join(root, configFile), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, root);
  const settings = {
    ...options,
    rootDir,
    outDir,
    declaration: true,
    emitDeclarationOnly: true,
    noEmit: false,
    noCheck: true,
  };
  const { diagnostics } = ts.createProgram(entries, settings).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(settings)));
}

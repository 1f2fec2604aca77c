import { join } from 'node:path';
import type { SourceFile } from 'typescript';
import { repositoryRoot } from './repository.js';

const parsed = new Map<string, SourceFile | undefined>();

/**
 * What the compiler says about a program, one entry per error. Takes one file's text, or several by path.
 * For asserting that a message is readable; a `.test-d.ts` file is the quicker way to assert a type.
 */
export async function typeErrors(program: string | Record<string, string>): Promise<string[]> {
  const { default: ts } = await import('typescript');
  const files = new Map(
    Object.entries(typeof program === 'string' ? { 'program.ts': program } : program).map(([path, text]) => [
      join(repositoryRoot, 'test', path),
      text,
    ]),
  );
  const { config } = ts.readConfigFile(join(repositoryRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [], files: [] }, ts.sys, repositoryRoot);
  options.erasableSyntaxOnly = false;

  const disk = ts.createCompilerHost(options);
  const compiled = ts.createProgram([...files.keys()], options, {
    ...disk,
    fileExists: (path) => files.has(path) || disk.fileExists(path),
    directoryExists: (path) => [...files.keys()].some((file) => file.startsWith(path)) || ts.sys.directoryExists(path),
    getSourceFile: (path, version) => {
      const text = files.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, version);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, version));
      return parsed.get(path);
    },
  });

  return [...files.keys()].flatMap((path) => {
    const file = compiled.getSourceFile(path) as SourceFile;
    return [...compiled.getSyntacticDiagnostics(file), ...compiled.getSemanticDiagnostics(file)].map((error) => {
      const line = file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1;
      const name = path.slice(join(repositoryRoot, 'test').length + 1);
      return `${name}:${line}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`;
    });
  });
}

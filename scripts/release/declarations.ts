import { dirname } from 'node:path';
import ts from 'typescript';
import { absolute, type Package } from './packages.js';

/** The text of each declaration file, by its path in a package's dist. */
export type Declarations = ReadonlyMap<string, string>;

const sourceOf = (file: string): string =>
  file.replace(/^(.*)\/dist\//, '$1/src/').replace(/\.d\.ts$/, '.ts');

function compilerSettings(): ts.ParsedCommandLine {
  const { config } = ts.readConfigFile('tsconfig.json', (path) => ts.sys.readFile(path)) as {
    config: unknown;
  };
  // Checking is the job of `npm run typecheck`. Without it, an emit is several times quicker.
  const emitOnly = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const settings = ts.parseJsonConfigFileContent(config, ts.sys, absolute('.'), {
    ...emitOnly,
    stripInternal: true,
  });
  // An inferred type is named by the shortest way to it, which must not lead through this package.
  delete settings.options.paths?.nagumo;
  return settings;
}

function emit(program: ts.Program, source: string): string {
  const file = program.getSourceFile(source);
  if (!file) throw new Error(`A declaration refers to ${source}, which is not a source file.`);
  let emitted = '';
  const { diagnostics } = program.emit(file, (_, text) => (emitted = text));
  if (diagnostics.length === 0) return emitted;
  const reason = ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n');
  throw new Error(`${source} cannot be declared: ${reason}`);
}

export const importedFile = (importer: string, specifier: string): string =>
  absolute(dirname(importer), specifier.replace(/\.js$/, '.d.ts'));

function filesImportedBy(file: string, text: string): string[] {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => importedFile(file, fileName));
}

/** From one program for all packages, and only of the files that their entries lead to. */
export function declarationsOf(packages: readonly Package[]): Declarations {
  const { options, fileNames } = compilerSettings();
  const ambient = fileNames.filter(
    (file) => file.endsWith('.d.ts') && packages.some(({ folder }) => file.startsWith(folder)),
  );
  const sources = packages.flatMap(({ entries }) => entries.map(({ source }) => source));
  const program = ts.createProgram([...sources, ...ambient], options);

  const declarations = new Map<string, string>();
  for (const { name, folder, entries } of packages) {
    const files = new Set(entries.map((entry) => entry.declarations));
    for (const file of files) {
      if (!file.startsWith(`${folder}/dist/`)) {
        throw new Error(`A type of ${name} is inferred from ${sourceOf(file)}. Write it out.`);
      }
      const text = emit(program, sourceOf(file));
      declarations.set(file, text);
      for (const imported of filesImportedBy(file, text)) files.add(imported);
    }
  }
  return declarations;
}

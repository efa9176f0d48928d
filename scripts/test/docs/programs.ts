// Examples in TypeScript and JavaScript.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { manifestOf, ROOT, workspaces, type Block, type Page } from './pages.js';

export const isProgram = ({ language, notes }: Block) =>
  ['ts', 'js'].includes(language) && !notes.quotes;

function sourceOf(page: Page, block: Block): string {
  if (block.notes.continues === undefined) return block.text;
  const earlier = page.blocks.findLast((other) => isProgram(other) && other.line < block.line);
  return `${sourceOf(page, earlier)}\n${block.text}`;
}

/** Writes the example as it stands, and as the script that Node runs. */
export function writeProgram(page: Page, block: Block, folder: string) {
  const source = join(folder, block.fileName ?? `line-${block.line}.${block.language}`);
  const script = source.replace(/\.ts$/, '.js');
  const text = sourceOf(page, block);
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  writeFileSync(script, ts.transpile(text, compilerOptions));
  writeFileSync(source, text);
  return { source, script };
}

/** What the repository's own strict settings find in these files, with the packages' sources as types. */
export function typeErrorsIn(files: string[]): string[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const entries = workspaces.map((folder) => [manifestOf(folder).name, [`${folder}/src/index.ts`]]);
  const program = ts.createProgram(files, {
    ...options,
    baseUrl: ROOT,
    paths: { ...options.paths, ...Object.fromEntries(entries) },
    typeRoots: [join(ROOT, 'node_modules/@types')],
    moduleDetection: ts.ModuleDetectionKind.Force,
  });
  return files.flatMap((file) => {
    const source = program.getSourceFile(file);
    const errors = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ];
    return errors.map(
      ({ messageText }) => `${file}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  });
}

import ts from 'typescript';
import type { Declarations } from './declarations.js';
import type { Entry, Package } from './packages.js';

/** A program of the declarations alone: it needs no library to tell what a name refers to. */
function programOf(packages: readonly Package[], declarations: Declarations): ts.Program {
  const entries = packages.flatMap((each) => each.entries);
  const options: ts.CompilerOptions = {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
    paths: Object.fromEntries(entries.map((entry) => [entry.specifier, [entry.declarations]])),
  };
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    directoryExists: () => true,
    fileExists: (file) => declarations.has(file),
    getSourceFile: (file, version) =>
      ts.createSourceFile(file, declarations.get(file) ?? '', version, true),
  };
  return ts.createProgram([...declarations.keys()], options, host);
}

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Without what may change unnoticed: comments, private members, and the file that it stands in. */
function signatureOf(declaration: ts.Declaration): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile());
  if (ts.isVariableDeclaration(declaration)) return withoutImports(`const ${text};`);
  return withoutImports(text)
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +private (?!constructor).*\n/gm, '')
    .replace(/^( {4})+/gm, (indent) => ' '.repeat(indent.length / 2));
}

const withoutImports = (text: string): string => text.replace(/import\("[^"]+"\)\./g, '');

const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, 'en');

const codeBlock = (lines: readonly string[]): string => ['```ts', ...lines, '```'].join('\n');

const isTopLevel = (declaration: ts.Declaration): boolean =>
  ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration);

class Surface {
  private readonly program: ts.Program;
  private readonly checker: ts.TypeChecker;

  constructor(
    private readonly packages: readonly Package[],
    declarations: Declarations,
  ) {
    this.program = programOf(packages, declarations);
    this.checker = this.program.getTypeChecker();
  }

  reportOf(subject: Package): string {
    const promised = subject.entries.filter(({ specifier }) => !specifier.endsWith('/internal'));
    const exported = promised.flatMap((entry) => this.exportsOf(entry));
    const own = exported.map((s) => this.target(s)).filter((s) => this.ownerOf(s) === subject);
    const implied = this.reachedFrom(own, subject).filter((symbol) => !own.includes(symbol));
    const sections = promised.flatMap((entry) => [
      `# ${entry.specifier}`,
      codeBlock(this.exportsOf(entry).flatMap((symbol) => this.linesOf(symbol, subject))),
    ]);
    if (implied.length > 0) {
      const lines = implied.sort(byName).flatMap((symbol) => this.linesOf(symbol, subject));
      sections.push('## Not exported, but part of the signatures above', codeBlock(lines));
    }
    return [...sections, ...subject.assets.map((asset) => `# ${asset}`)].join('\n\n') + '\n';
  }

  private exportsOf({ declarations }: Entry): ts.Symbol[] {
    const file = this.program.getSourceFile(declarations);
    const module = file && this.checker.getSymbolAtLocation(file);
    return module ? this.checker.getExportsOfModule(module).sort(byName) : [];
  }

  private target(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  private ownerOf(symbol: ts.Symbol): Package | undefined {
    const file = symbol.declarations?.[0]?.getSourceFile().fileName;
    return this.packages.find(({ folder }) => file?.startsWith(`${folder}/`));
  }

  private linesOf(symbol: ts.Symbol, subject: Package): string[] {
    const target = this.target(symbol);
    const owner = this.ownerOf(target);
    const naming = target.name === symbol.name ? symbol.name : `${target.name} as ${symbol.name}`;
    const isTypeOnly = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration);
    const statement = `export ${isTypeOnly ? 'type ' : ''}{ ${naming} }`;
    if (owner !== subject) return [`${statement} from '${owner?.name ?? 'a library'}';`];
    const signatures = (target.declarations ?? []).map(signatureOf);
    const hidesValue = isTypeOnly && target.flags & ts.SymbolFlags.Value;
    return hidesValue || naming !== symbol.name ? [...signatures, `${statement};`] : signatures;
  }

  /** These, and all of the package's declarations that their signatures lead to. */
  private reachedFrom(symbols: readonly ts.Symbol[], subject: Package): ts.Symbol[] {
    const reached = new Set(symbols);
    const visit = (node: ts.Node): void => {
      const named = ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined;
      const symbol = named && this.target(named);
      if (symbol?.declarations?.some(isTopLevel) && this.ownerOf(symbol) === subject) {
        reached.add(symbol);
      }
      ts.forEachChild(node, visit);
    };
    for (const symbol of reached) symbol.declarations?.forEach(visit);
    return [...reached];
  }
}

/** By each package's name: everything that it exports, with signatures. */
export function exportsReports(
  packages: readonly Package[],
  declarations: Declarations,
): Map<string, string> {
  const surface = new Surface(packages, declarations);
  return new Map(packages.map((subject) => [subject.name, surface.reportOf(subject)]));
}

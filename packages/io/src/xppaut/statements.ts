// Sorts the statements of an .ode file. Formulas are read later, when all names are known.
import { statementsOf, type Statement } from './arrays.js';
import { initialNumberIn, isName, itemsOf, NAME, numberIn, type Item } from './lists.js';
import { linesOf, quoted, refusal, unsupported, type Snippet, type Warnings } from './source.js';

export type Declaration = { readonly name: Snippet } & (
  | { readonly kind: 'parameter'; readonly value: number }
  | { readonly kind: 'wiener' }
  /** The body of a variable is its time derivative. */
  | { readonly kind: 'variable'; readonly body: Snippet }
  | { readonly kind: 'fixed' | 'derived'; readonly body: Snippet }
  | { readonly kind: 'function'; readonly body: Snippet; readonly args: readonly Snippet[] }
);

export interface Assignment {
  readonly name: Snippet;
  readonly body: Snippet;
}

export interface Flag {
  readonly sign: Snippet;
  readonly condition: Snippet;
  readonly assignments: readonly Assignment[];
}

/** Each list is in the order of the file. */
export interface OdeFile {
  readonly declarations: Declaration[];
  readonly initialValues: { readonly name: Snippet; readonly value: number }[];
  /** Only x[1..n](0)= takes a formula. It wins over any number. */
  readonly initialFormulas: Assignment[];
  readonly auxiliaries: Assignment[];
  readonly flags: Flag[];
  /** What follows each @. */
  readonly options: Snippet[];
}

const form = (start: string): RegExp => new RegExp(`^${start}\\s*=(.*)$`, 'dis');
const PRIMED = form(`(${NAME})'`);
const QUOTIENT = form(`d(${NAME})/dt`);
const INITIAL = form(`(${NAME})\\(\\s*0\\s*\\)`);
const MAP = form(`(${NAME})\\s*\\(\\s*t\\s*\\+\\s*1\\s*\\)`);
const FUNCTION = form(`(${NAME})\\(([^()]*)\\)`);
const FIXED = form(`(${NAME})`);
const DERIVED = form(`!\\s*(${NAME})`);
const SPACED = /^\w+(?:\/(?=\s))?(\s+)(?:'|\/?\s*dt(?<=\/\s*dt)|\([^()]*\))\s*=/di;
const LABELLED = form('([^=\\s]+)');

/** XPPAUT knows a keyword by its first letters. */
const UNSUPPORTED = Object.entries({
  ma: 'Markov chains (markov)',
  ta: 'tables (table)',
  v: 'Volterra equations (volterra)',
  so: 'algebraic variables (solve)',
  sp: 'network sums (special)',
  ex: 'compiled libraries (export)',
  op: 'option files (options)',
  gr: 'groups (group)',
});
/** Boundary conditions, named sets and the choice of columns leave a plain run as it is. */
const WITHOUT_EFFECT = ['b', 'se', 'on'];

function readFormulaLine(
  { line, isElement }: Statement,
  ode: OdeFile,
  warnings: Warnings,
): boolean {
  if (/^0\s*=/.test(line.text)) throw unsupported(line, 'algebraic conditions (0=)');
  if (/^\d+$/.test(line.text) && ode.declarations.length === 0) {
    const feature = 'old-style files, which begin with the number of equations';
    throw unsupported(line, feature, 'Convert it with "xppaut -convert".');
  }
  if (MAP.test(line.text)) throw unsupported(line, 'discrete maps (x(t+1)=)');
  const [gap] = line.groups(SPACED) ?? [];
  if (gap) throw refusal(gap, 'XPPAUT misreads a line with a space here.', 'Remove the space.');
  const plain = [
    ['variable', line.groups(PRIMED) ?? line.groups(QUOTIENT)],
    ['fixed', line.groups(FIXED)],
    ['derived', line.groups(DERIVED)],
  ] as const;
  for (const [kind, parts] of plain) {
    if (!parts) continue;
    ode.declarations.push({ kind, name: parts[0], body: parts[1] });
    return true;
  }
  const initial = line.groups(INITIAL);
  if (initial) {
    const [name, body] = initial;
    if (isElement) ode.initialFormulas.push({ name, body: body.before(/#/) });
    else ode.initialValues.push({ name, value: initialNumberIn(body, warnings) });
    return true;
  }
  const definition = line.groups(FUNCTION);
  if (!definition) return false;
  const [name, list, body] = definition;
  const args = list.matches(/[^,]+/g).map((arg) => arg.trim());
  const wrong = args.find((arg) => !isName(arg));
  if (wrong) throw refusal(wrong, `${quoted(wrong)} is not a name for an argument.`);
  ode.declarations.push({ kind: 'function', name, args, body });
  return true;
}

function readAssignment(text: Snippet, example: string): Assignment {
  const parts = text.trim().groups(LABELLED);
  if (!parts)
    throw refusal(text, `${quoted(text)} is no assignment.`, `Write, for example, ${example}.`);
  return { name: parts[0], body: parts[1] };
}

function readFlag(rest: Snippet): Flag {
  const example = 'global 1 v-30 {v=-65;u=u+8}';
  const parts = rest.groups(/^([-+]?[01])\s+(\{[^{}]*\}\s*|[^{}]+)\{([^{}]*)\}$/d);
  if (!parts) {
    const reason = 'A global needs a sign (1, -1 or 0), a condition and assignments in braces.';
    throw refusal(rest, reason, `Write, for example, ${example}.`);
  }
  const [sign, condition, list] = parts;
  const assignments = list.matches(/[^;]+/g).filter(({ text }) => text.trim() !== '');
  return {
    sign,
    condition: condition.replace(/[{}]/g, () => ' '),
    assignments: assignments.map((text) => readAssignment(text, example)),
  };
}

/** XPPAUT stops at a space before "=", and in `init` after it too. Those are read as meant. */
function declaredItems(rest: Snippet, isInitial: boolean): Item[] {
  const list = rest.before(/\s%/);
  const isSpaced = (isInitial ? / =|= / : / =/).test(list.text);
  const items = itemsOf(isSpaced ? list.replace(/(?<! ) *= */g, () => '=') : list);
  return items.map(({ name, value }) => ({ name: name.trim(), value }));
}

function readDeclarations(keyword: string, rest: Snippet, ode: OdeFile, warnings: Warnings): void {
  for (const { name, value } of declaredItems(rest, keyword === 'i')) {
    if (!isName(name)) {
      if (value || keyword === 'i') throw refusal(name, `${quoted(name)} is not a name.`);
      warnings.add(name, `${quoted(name)} is not a name, so it is left out.`);
    } else if (keyword === 'w') ode.declarations.push({ kind: 'wiener', name });
    else if (keyword === 'i') ode.initialValues.push({ name, value: numberIn(value, warnings) });
    else ode.declarations.push({ kind: 'parameter', name, value: numberIn(value, warnings) });
  }
}

function readKeywordLine(line: Snippet, ode: OdeFile, warnings: Warnings): void {
  const [word, gap, rest] = line.groups(/^([a-z]+)(\s+)(.*)$/dis) ?? [];
  const keyword = word?.text.toLowerCase() ?? '';
  const feature = UNSUPPORTED.find(([start]) => keyword.startsWith(start));
  if (feature) throw unsupported(line, feature[1]);
  if (WITHOUT_EFFECT.some((start) => keyword.startsWith(start))) return;
  if (/^[ig]/.test(keyword) && !gap.text.startsWith(' ')) {
    throw refusal(gap, `XPPAUT skips a line with a tab after ${quoted(word)}.`, 'Write a space.');
  }
  if (/^[pniw]/.test(keyword)) readDeclarations(keyword[0], rest, ode, warnings);
  else if (keyword.startsWith('g')) ode.flags.push(readFlag(rest));
  else if (keyword.startsWith('au')) ode.auxiliaries.push(readAssignment(rest, 'aux e=x^2'));
  else if (keyword === '' && !line.text.includes('=')) {
    warnings.add(line, `${quoted(line)} is not a statement, so it is left out.`);
  } else {
    const remedy = `Write, for example, x'=-a*x or par a=1, or start a comment with "#".`;
    throw refusal(line, `${quoted(line)} is not a statement of an .ode file.`, remedy);
  }
}

export function readStatements(
  text: string,
  file: string | undefined,
  warnings: Warnings,
): OdeFile {
  const ode: OdeFile = {
    declarations: [],
    initialValues: [],
    initialFormulas: [],
    auxiliaries: [],
    flags: [],
    options: [],
  };
  for (const statement of statementsOf(linesOf(text, file, warnings))) {
    const { line } = statement;
    if (line.text.startsWith('@')) {
      if (line.place.column === 1) ode.options.push(line.slice(1));
      else warnings.add(line, 'XPPAUT skips these options, as "@" is not in the first column.');
    } else if (readFormulaLine(statement, ode, warnings)) continue;
    else if (/^d[a-z]*(\s|$)/i.test(line.text)) {
      if (!/^d(one)?$/i.test(line.text))
        warnings.add(line, `XPPAUT reads ${quoted(line)} as "done".`);
      break;
    } else readKeywordLine(line, ode, warnings);
  }
  return ode;
}

// How two sweeps differ, in words.
import type { SweepAxis } from '../axis.js';
import type { SweepDefinition } from '../definition.js';

const LONGEST_QUOTE = 100;

function lineOf(text: string | undefined): string {
  if (text === undefined) return 'absent';
  return text.length > LONGEST_QUOTE ? `"${text.slice(0, LONGEST_QUOTE)}…"` : `"${text}"`;
}

function inText(before: string, after: string): string[] {
  const [old, now] = [before, after].map((text) => text.trimEnd().split(/[ \t\r]*\n/));
  for (let line = 0; line < Math.max(old.length, now.length); line++) {
    if (old[line] === now[line]) continue;
    return [
      `line ${line + 1} of the problem was ${lineOf(old[line])} and is now ${lineOf(now[line])}`,
    ];
  }
  return [];
}

type Named = Readonly<Record<string, string | number | boolean | readonly number[]>>;

/** Each name whose value differs, with both values as text. */
function changes(before: Named = {}, after: Named = {}): [string, string, string][] {
  const textOf = (values: Named, name: string): string =>
    Object.hasOwn(values, name) ? String(values[name]) : 'not given';
  return Object.keys({ ...before, ...after })
    .map((name): [string, string, string] => [name, textOf(before, name), textOf(after, name)])
    .filter(([, old, now]) => old !== now);
}

function inAxes(before: readonly SweepAxis[], after: readonly SweepAxis[]): string[] {
  const [old, now] = [before, after].map((axes) => axes.map(({ name }) => name).join(', '));
  if (old !== now) return [`it varied ${old} and now varies ${now}`];
  return before.flatMap(({ name, values }, axis) => {
    const others = after[axis].values;
    if (values.length !== others.length) {
      return [`the number of values of ${name} was ${values.length} and is now ${others.length}`];
    }
    const at = values.findIndex((value, position) => value !== others[position]);
    return at < 0 ? [] : [`value ${at + 1} of ${name} was ${values[at]} and is now ${others[at]}`];
  });
}

function manner({ language, plugins = [], keepsRuns }: SweepDefinition): Named {
  return {
    'the kind of file': language ?? 'a problem file',
    'the list of plug-ins': plugins.join(', ') || 'empty',
    'keeping whole runs': keepsRuns ? 'on' : 'off',
  };
}

/** Clauses such as "k was 1 and is now 2". There are none if the cases would come out alike. */
export function differences(before: SweepDefinition, after: SweepDefinition): string[] {
  const clause = ([name, old, now]: readonly string[]): string =>
    `${name} was ${old} and is now ${now}`;
  const changedFiles = changes(before.inputs, after.inputs).filter(([path]) =>
    [before, after].every(({ inputs = {} }) => Object.hasOwn(inputs, path)),
  );
  return [
    ...inText(before.problem, after.problem),
    ...changes(before.set, after.set).map(clause),
    ...changes(before.solver, after.solver).map((change) => `solver.${clause(change)}`),
    ...inAxes(before.axes, after.axes),
    ...changedFiles.map(([path]) => `the file ${path} has changed`),
    ...changes(manner(before), manner(after)).map(clause),
  ];
}

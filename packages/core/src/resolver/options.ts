import type { OptionValue, Problem } from '../contracts/problem.js';
import { NagumoError } from '../errors.js';
import { suggestName } from '../spelling.js';
import type { OptionSpec, Provider } from './provider.js';

/** The options that the time loop itself honours. */
export const loopOptions: Readonly<Record<string, OptionSpec>> = {
  dt: { summary: 'fixed steps of at most this length', takes: 'number' },
  tolerance: { summary: 'relative and absolute error allowed in a step', takes: 'number' },
  'longest-step': { summary: 'a bound on steps that adapt', takes: 'number' },
};

export function givenOptions(problem: Problem): [string, OptionValue][] {
  return Object.entries(problem.solver).filter(
    (entry): entry is [string, OptionValue] => entry[1] !== undefined,
  );
}

export function fits({ takes }: Pick<OptionSpec, 'takes'>, value: OptionValue): boolean {
  const kind = Array.isArray(value) ? 'list of numbers' : typeof value;
  return typeof takes === 'string'
    ? takes.split(' or ').includes(kind)
    : takes.some((v) => v === value);
}

function specOf(options: Provider['options'], key: string): OptionSpec[] {
  return options && Object.hasOwn(options, key) ? [options[key]] : [];
}

/** Whether the provider is what the key asks for, or takes it as an option. */
export function takesItself(provider: Provider, key: string, value: OptionValue): boolean {
  const specs = specOf(provider.options, key);
  return provider.provides.name === key || specs.some((spec) => fits(spec, value));
}

/** Whether the provider takes the key, or the time loop does. */
export function honours(provider: Provider, key: string, value: OptionValue): boolean {
  const specs = specOf(loopOptions, key);
  return takesItself(provider, key, value) || specs.some((spec) => fits(spec, value));
}

/** Refuses the solver keys and values that no installed provider knows. */
export function checkOptions(problem: Problem, providers: readonly Provider[]): void {
  const tables = [loopOptions, ...providers.map((provider) => provider.options ?? {})];
  for (const [key, value] of givenOptions(problem)) {
    const refuse = (reason: string, remedy: string): never => {
      throw new NagumoError('input', reason, { place: problem.places?.[`solver.${key}`], remedy });
    };
    const names = providers.filter((p) => p.provides.name === key).map((p) => p.name);
    const specs = tables.flatMap((table) => specOf(table, key));
    const text = String(value);
    if (names.length > 0) {
      if (!names.includes(text))
        refuse(`No ${key} "${text}" is installed.`, suggestName(text, names));
    } else if (specs.length === 0) {
      const keys = [...providers.map((p) => p.provides.name), ...tables.flatMap(Object.keys)];
      refuse(`No installed plug-in takes "${key}".`, suggestName(key, [...new Set(keys)]));
    } else if (!specs.some((spec) => fits(spec, value))) {
      const allowed = specs.flatMap(({ takes }) =>
        typeof takes === 'string' ? `a ${takes}` : takes,
      );
      refuse(`${key} cannot be ${text}.`, `Give ${[...new Set(allowed)].join(' or ')}.`);
    } else if (key in loopOptions && !(Number(value) > 0)) {
      refuse(`${key} cannot be ${text}.`, 'Give a positive number.');
    }
  }
}

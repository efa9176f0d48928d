// Tells which plug-in would bring what a problem lacks, from the catalogues of those that are there.
import { integrator } from '../contracts/integrator.js';
import { observer, vortexPhase } from '../contracts/observers.js';
import type { Problem } from '../contracts/problem.js';
import { space } from '../contracts/space.js';
import { NagumoError } from '../errors.js';
import type { Capability } from './capability.js';
import { fits, givenOptions, honours } from './options.js';
import { partsOf } from './parts.js';
import type { CatalogueEntry, Plugin, Provider } from './provider.js';
import { gives, Search } from './search.js';

/** Something that no installed provider has, in words, and how to know an entry that has it. */
interface Lack {
  readonly what: string;
  readonly isIn: (entry: CatalogueEntry) => boolean;
}

/** Providers, options and observers that the problem names. */
function lackingNames(problem: Problem, providers: readonly Provider[]): Lack[] {
  const observers = Object.keys(problem.observers ?? {}).map((name) => [observer.name, name]);
  return [...givenOptions(problem), ...observers].flatMap(([key, value]): Lack[] => {
    const name = String(value);
    const isInstalled = providers.some((provider) =>
      provider.provides.name === key ? provider.name === name : honours(provider, key, value),
    );
    const isIn = ({ provides, names, options = {} }: CatalogueEntry): boolean =>
      provides === key
        ? names.includes(name)
        : Object.hasOwn(options, key) && fits({ takes: options[key] }, value);
    return isInstalled ? [] : [{ what: `"${key}: ${name}"`, isIn }];
  });
}

/** Parts of the problem, such as noise, that neither the spaces nor the target's providers honour. */
function lackingParts(
  problem: Problem,
  target: Capability,
  providers: readonly Provider[],
): Lack[] {
  const roles = [space.name, target.name];
  const leaders = providers.filter(({ provides }) => roles.includes(provides.name));
  return partsOf(problem)
    .filter((part) => !leaders.some(({ handles }) => handles?.includes(part)))
    .map((part) => ({
      what: `"${part}"`,
      isIn: ({ provides, handles = [] }) => roles.includes(provides) && handles.includes(part),
    }));
}

const giverOf = (what: string, { name }: Capability): Lack => ({
  what,
  isIn: ({ provides, offers = [] }) => provides === name || offers.includes(name),
});

/** The fewest capabilities that nothing installed gives, along any way to meet a need. */
function lackingNeeds(
  problem: Problem,
  need: Capability,
  providers: readonly Provider[],
  known = new Map<string, Lack[]>(),
): Lack[] {
  const earlier = known.get(need.name);
  if (earlier) return earlier;
  known.set(need.name, []); // in case it needs itself
  const givers = providers.filter((provider) => gives(provider, need));
  const ways = givers
    .filter(({ provides, name }) => (problem.solver[provides.name] ?? name) === name)
    .map(({ needs }) => needs.flatMap((inner) => lackingNeeds(problem, inner, providers, known)))
    .sort((a, b) => a.length - b.length);
  const lacks = givers.length > 0 ? (ways[0] ?? []) : [giverOf(need.description, need)];
  known.set(need.name, lacks);
  return lacks;
}

/** Where all installed spaces decline a run, or else all integrators, another may not. */
function lackingAlternatives(problem: Problem, providers: readonly Provider[]): Lack[] {
  if (problem.vortices) return []; // its formulas are not yet whole
  const search = new Search(providers, { ...problem, solver: { dt: problem.solver.dt } });
  const declined = [space, integrator].find((need) => search.meet([need]).length === 0);
  return declined ? [giverOf(`another ${declined.name} to try`, declined)] : [];
}

/** A sentence for each lack that an absent plug-in makes up for, unless one named before does. */
function adviceOn(lacks: readonly Lack[], absent: readonly CatalogueEntry[]): string[] {
  const named = new Set<string>();
  return lacks.flatMap(({ what, isIn }) => {
    const names = [...new Set(absent.filter(isIn).map(({ plugin }) => plugin))];
    if (names.length === 0 || names.some((name) => named.has(name))) return [];
    for (const name of names) named.add(name);
    return `For ${what}, install ${names.join(' or ')}.`;
  });
}

/** Does the planning. If that is refused and an absent plug-in would help, the remedy names it. */
export type Advised = <Result>(target: Capability, problem: Problem, plan: () => Result) => Result;

export function adviser(plugins: readonly Plugin[], providers: readonly Provider[]): Advised {
  function remedyFor(error: NagumoError, target: Capability, problem: Problem): string | undefined {
    const absent = plugins
      .flatMap(({ catalogue = [] }) => catalogue)
      .filter((entry) => !plugins.some(({ name }) => name === entry.plugin));
    if (absent.length === 0) return undefined;
    const names = lackingNames(problem, providers).filter(({ isIn }) => absent.some(isIn));
    const needs = problem.vortices ? [vortexPhase, target] : [target];
    const lacks = [
      ...names,
      ...lackingParts(problem, target, providers),
      ...needs.flatMap((need) => lackingNeeds(problem, need, providers)),
    ];
    const advice = adviceOn(lacks, absent);
    if (advice.length === 0 && !error.remedy && target.name === integrator.name) {
      advice.push(...adviceOn(lackingAlternatives(problem, providers), absent));
    }
    if (advice.length === 0) return undefined;
    // A name that the catalogue knows is no misspelling, so the usual remedy would mislead.
    const usual = error.remedy && names.length === 0 ? [error.remedy] : [];
    return [...usual, ...advice, 'Then add its plug-in to the list for createSolver.'].join(' ');
  }
  return (target, problem, plan) => {
    try {
      return plan();
    } catch (error) {
      if (!(error instanceof NagumoError) || error.kind !== 'input') throw error;
      const remedy = remedyFor(error, target, problem);
      throw remedy ? new NagumoError('input', error.reason, { place: error.place, remedy }) : error;
    }
  };
}

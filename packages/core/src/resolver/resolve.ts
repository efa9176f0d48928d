import { backend } from '../contracts/backend.js';
import { triggers } from '../contracts/events.js';
import { integrator } from '../contracts/integrator.js';
import { observer, vortexPhase } from '../contracts/observers.js';
import { outputs } from '../contracts/outputs.js';
import type { Problem } from '../contracts/problem.js';
import type { Reason } from '../contracts/run.js';
import { timeGrid } from '../contracts/time-grid.js';
import { NagumoError } from '../errors.js';
import { rounded } from '../rounding.js';
import type { Capability } from './capability.js';
import { checkOptions, givenOptions, honours } from './options.js';
import { partsOf } from './parts.js';
import type { Provider } from './provider.js';
import { Search, type Draft } from './search.js';

export interface Resolution {
  readonly draft: Draft;
  readonly chosen: readonly Reason[];
  readonly declined: readonly Reason[];
}

/** Why a complete draft cannot be used, and the key of the problem that is to blame. */
interface Fault {
  readonly key: string;
  readonly reason: string;
  readonly couldHelp?: (provider: Provider) => boolean;
}

export const costOf = (draft: Draft): number =>
  draft.reduce((c, { verdict }) => c * verdict.cost, 1);
export const bytesOf = (draft: Draft): number =>
  draft.reduce((b, c) => b + (c.verdict.bytes ?? 0), 0);

function faultOf(
  draft: Draft,
  problem: Problem,
  byteLimit: number,
  bytesInUse: number,
  target: Capability,
): Fault | undefined {
  const isRun = target.name === integrator.name;
  // These only add to a run, whose own plan must honour the parts of the problem.
  const isAddition = [observer.name, vortexPhase.name].includes(target.name);
  const unhonoured = (key: string, what: string, couldHelp: Fault['couldHelp']): Fault => ({
    key,
    couldHelp,
    reason: `no method that fits the rest of the problem honours ${what}`,
  });
  const isMet = (test: (provider: Provider) => boolean): boolean =>
    draft.some(({ provider }) => test(provider));
  // The search has seen to the shape of the domain, and the time loop honours a run's events.
  const settled = ['morphology', 'open-ends', ...(isRun ? ['events'] : [])];
  for (const part of isAddition ? [] : partsOf(problem)) {
    const handles = (provider: Provider): boolean => provider.handles?.includes(part) ?? false;
    if (!settled.includes(part) && !isMet(handles)) return unhonoured(part, `"${part}"`, handles);
  }
  for (const [key, value] of givenOptions(problem)) {
    const takes = (provider: Provider): boolean => honours(provider, key, value);
    if (!isMet(takes)) return unhonoured(`solver.${key}`, `"${key}: ${String(value)}"`, takes);
  }
  const limit = Math.min(byteLimit, ...draft.map(({ verdict }) => verdict.byteLimit ?? Infinity));
  if (bytesInUse + bytesOf(draft) <= limit) return undefined;
  const [needed, available] = [bytesOf(draft), limit].map((bytes) => rounded(bytes / 2 ** 30));
  const reason = `the grid is too large: it takes ${needed} GiB of memory, and ${available} GiB can be had`;
  return { key: 'grid', reason };
}

function listOfRefusals({ refusals }: Search, test: (provider: Provider) => boolean): string {
  const namesByReason = new Map<string, string[]>();
  for (const [provider, reasons] of refusals) {
    if (provider && !test(provider)) continue;
    const name = provider ? `${provider.provides.name} ${provider.name}` : 'the problem';
    for (const why of reasons) namesByReason.set(why, [...(namesByReason.get(why) ?? []), name]);
  }
  const lines = [...namesByReason].map(
    ([why, [first, ...others]]) =>
      `\n  ${first}${others.length > 0 ? ` (and ${others.length} more)` : ''}: ${why}`,
  );
  return lines.join('');
}

function nothingFits(problem: Problem, search: Search, fault: Fault | undefined): NagumoError {
  const place = problem.places?.[fault?.key ?? 'solver'];
  // If a method that was asked for by name declines, the reasons of the others are beside the point.
  const named = [...search.refusals.keys()].filter(
    (provider) =>
      provider && problem.solver[provider.provides.name] && search.declinesOutright(provider),
  );
  // Nor do those of backends matter, if the search got past one.
  const isBackend = (provider?: Provider): boolean => provider?.provides.name === backend.name;
  const hasBackend = ![...search.refusals.keys()].every(isBackend);
  const matters = (provider: Provider): boolean =>
    !fault && (named.length > 0 ? named.includes(provider) : !(hasBackend && isBackend(provider)));
  const refusals = listOfRefusals(search, fault?.couldHelp ?? matters);
  const reason = fault ? `This cannot run, because ${fault.reason}` : 'No method fits this problem';
  if (refusals) return new NagumoError('input', `${reason}:${refusals}`, { place });
  const remedy = fault?.key === 'grid' ? 'Use fewer nodes.' : 'Remove it, or choose other methods.';
  return new NagumoError('input', `${reason}.`, { place, remedy });
}

/** The providers that wait until nothing else fits, with their reasons. */
function reservesFor(problem: Problem, providers: readonly Provider[]): Map<Provider, string> {
  const reserves = new Map<Provider, string>();
  if (problem.morphology) return reserves; // refusing a space for that is quicker still
  for (const provider of providers) {
    const reason = problem.solver[provider.provides.name] ? undefined : provider.reserve?.(problem);
    if (reason !== undefined) reserves.set(provider, reason);
  }
  return reserves;
}

/** The cheapest way to get a capability for a problem, and what spoke against the others. */
export function resolve(
  target: Capability,
  problem: Problem,
  providers: readonly Provider[],
  byteLimit = Infinity,
  bytesInUse = 0,
  reserves = reservesFor(problem, providers),
): Resolution {
  checkOptions(problem, providers);
  const isRun = target.name === integrator.name;
  // A run uses no other capability unless one of its providers needs it.
  const named = (capabilities: Capability[]): Capability[] =>
    capabilities.filter(({ name }) => problem.solver[name]);
  const needs = isRun
    ? [...named([timeGrid]), target]
    : [target, ...named(providers.map((p) => p.provides))];
  if (isRun && problem.events?.length) needs.push(triggers);
  if (isRun && problem.outputs?.length) needs.push(outputs);
  const search = new Search(
    providers.filter((provider) => !reserves.has(provider)),
    problem,
  );
  const drafts = search
    .meet(needs)
    .map((draft) => ({ draft, cost: costOf(draft) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ draft }) => draft);
  const faults = new Map(
    drafts.map((draft) => [draft, faultOf(draft, problem, byteLimit, bytesInUse, target)]),
  );
  const usable = drafts.filter((draft) => !faults.get(draft));
  const [best] = usable;
  if (!best) {
    if (reserves.size > 0)
      return resolve(target, problem, providers, byteLimit, bytesInUse, new Map());
    // A plan that fails only for memory came nearest to running.
    drafts.sort((a, b) => bytesOf(a) - bytesOf(b));
    const all = drafts.map((draft) => faults.get(draft));
    throw nothingFits(problem, search, all.find((fault) => fault?.key === 'grid') ?? all[0]);
  }

  // Each provider's cheapest usable plan, or failing that its cheapest.
  const bestWith = new Map<Provider, Draft>();
  for (const draft of [...usable, ...drafts]) {
    for (const { provider } of draft) if (!bestWith.has(provider)) bestWith.set(provider, draft);
  }

  function whyNot(provider: Provider): string {
    const wanted = problem.solver[provider.provides.name];
    if (wanted) return `the problem asks for ${String(wanted)}`;
    const inReserve = reserves.get(provider);
    if (inReserve !== undefined) return `waits to be asked for: ${inReserve}`;
    const choiceIn = (draft: Draft): Draft[number] | undefined =>
      draft.find((choice) => choice.provider === provider);
    const rival = bestWith.get(provider);
    if (!rival) return [...(search.refusals.get(provider) ?? ['its needs are unmet'])].join('; ');
    const ratio = rounded(costOf(rival) / costOf(best));
    return faults.get(rival)?.reason ?? `${ratio}× the cost: ${choiceIn(rival)?.verdict.reason}`;
  }
  const entry = ({ provides, name }: Provider, reason: string): Reason => ({
    role: provides.name,
    name,
    reason,
  });
  const rivals = providers.filter((other) =>
    best.some(
      ({ provider }) => provider !== other && provider.provides.name === other.provides.name,
    ),
  );
  return {
    draft: best,
    chosen: best.map(({ provider, verdict }) => entry(provider, verdict.reason)),
    declined: rivals.map((provider) => entry(provider, whyNot(provider))),
  };
}

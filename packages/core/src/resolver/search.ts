import { backend, type BackendFacts } from '../contracts/backend.js';
import type { Problem } from '../contracts/problem.js';
import { space } from '../contracts/space.js';
import type { Capability } from './capability.js';
import { hasOpenEnd } from './parts.js';
import type { Acceptance, CheckContext, Provider, Verdict } from './provider.js';

export interface Choice {
  readonly provider: Provider;
  readonly verdict: Acceptance;
}

/** At most one provider of each capability, each after those that it needs. */
export type Draft = readonly Choice[];

export function gives(provider: Provider, { name }: Capability): boolean {
  return (
    provider.provides.name === name ||
    (provider.offers?.some((offer) => offer.name === name) ?? false)
  );
}

export function supplierOf(draft: Draft, capability: Capability): Choice | undefined {
  return draft.find(({ provider }) => gives(provider, capability));
}

/** The name of the provider of each capability. */
export function namesIn(draft: Draft): Record<string, string> {
  return Object.fromEntries(draft.map(({ provider }) => [provider.provides.name, provider.name]));
}

export function checkContext(problem: Problem, draft: Draft): CheckContext {
  return {
    problem,
    factsOf: <Facts>(capability: Capability<unknown, Facts>) =>
      supplierOf(draft, capability)?.verdict.facts as Facts,
  };
}

/** A space that knows only boxes would take a tree for a line, a population for a cell, and an open end for a wall. */
function foreignDomain(problem: Problem, { handles = [] }: Provider): string | undefined {
  if (problem.morphology && !handles.includes('morphology')) return 'a morphology';
  if (problem.network && !handles.includes('network')) return 'a network';
  if (hasOpenEnd(problem) && !handles.includes('open-ends')) return 'an open end';
  return undefined;
}

/** Code that knows nothing of a device would read arrays that it has not fetched, or never use it. */
function unfitForDevice(provider: Provider, draft: Draft): Verdict | undefined {
  const choice = supplierOf(draft, backend);
  const { hasDevice } = (choice?.verdict.facts ?? {}) as BackendFacts;
  if (!hasDevice || provider.handles?.includes('device')) return undefined;
  return { declined: `cannot run on the backend ${choice?.provider.name}` };
}

/** Finds every way to meet a list of needs, and keeps the reason for each dead end. */
export class Search {
  readonly refusals = new Map<Provider | undefined, Set<string>>();
  private readonly checked = new Map<Provider, { draft: Draft; verdict: Verdict }[]>();
  private readonly givers = new Map<string, Provider[]>();
  private readonly included = new Map<Draft, Map<Provider, Draft[]>>();
  private cyclesMet = 0;

  constructor(
    private readonly providers: readonly Provider[],
    private readonly problem: Problem,
  ) {}

  /** `askers` is the chain of providers that led to these needs, the nearest first. */
  meet(needs: readonly Capability[], draft: Draft = [], askers: Provider[] = []): Draft[] {
    let drafts = [draft];
    for (const need of needs) {
      const extended: Draft[] = [];
      for (const partial of drafts) extended.push(...this.meetOne(need, partial, askers));
      drafts = extended;
    }
    return drafts;
  }

  /** Whether the provider had its needs met, and still declined each time. */
  declinesOutright(provider: Provider): boolean {
    return this.checked.get(provider)?.every(({ verdict }) => 'declined' in verdict) ?? false;
  }

  private meetOne(need: Capability, draft: Draft, askers: Provider[]): Draft[] {
    const unmet = (why: string): [] => this.refuse(askers[0], `needs ${need.description}, ${why}`);
    const givers = this.giversOf(need);
    if (givers.length === 0) return unmet('which no installed plug-in provides');

    let drafts = [draft];
    if (!supplierOf(draft, need)) {
      const free = givers.filter((giver) => !supplierOf(draft, giver.provides));
      if (free.length === 0) {
        return unmet(
          `which ${supplierOf(draft, givers[0].provides)?.provider.name} does not offer`,
        );
      }
      drafts = free.flatMap((giver) => this.includeOnce(giver, draft, askers));
    }
    return drafts.filter((extended) => {
      const supplier = supplierOf(extended, need);
      const why = supplier?.verdict.withholds?.[need.name];
      if (why) unmet(`which ${supplier.provider.name} cannot offer: ${why}`);
      return !why;
    });
  }

  private giversOf(need: Capability): Provider[] {
    const givers =
      this.givers.get(need.name) ?? this.providers.filter((provider) => gives(provider, need));
    this.givers.set(need.name, givers);
    return givers;
  }

  /** Every integrator asks for the same spaces. Only a cycle makes the answer depend on who asks. */
  private includeOnce(provider: Provider, draft: Draft, askers: Provider[]): Draft[] {
    const known = this.included.get(draft) ?? new Map<Provider, Draft[]>();
    const cyclesBefore = this.cyclesMet;
    const drafts = known.get(provider) ?? this.include(provider, draft, askers);
    if (this.cyclesMet === cyclesBefore) this.included.set(draft, known.set(provider, drafts));
    return drafts;
  }

  private include(provider: Provider, draft: Draft, askers: Provider[]): Draft[] {
    const wanted = this.problem.solver[provider.provides.name] ?? provider.name;
    if (wanted !== provider.name) return [];
    const foreign = provider.provides.name === space.name && foreignDomain(this.problem, provider);
    if (foreign) return this.refuse(provider, `cannot treat ${foreign}`);
    if (askers.includes(provider)) {
      this.cyclesMet++;
      return this.refuse(provider, `needs itself, through ${askers[0].name}`);
    }
    return this.meet(provider.needs, draft, [provider, ...askers]).flatMap((supplied) => {
      // Any other provider is used only as the one that needs it sees fit.
      const leads = askers.length === 0 || provider.provides.name === space.name;
      const verdict = this.verdictOf(provider, supplied, leads);
      if ('declined' in verdict) return this.refuse(provider, verdict.declined);
      return [[...supplied, { provider, verdict }]];
    });
  }

  /** A provider is asked once for each set of suppliers. */
  private verdictOf(provider: Provider, draft: Draft, leads: boolean): Verdict {
    const checked = this.checked.get(provider) ?? [];
    const earlier = checked.find(
      (entry) =>
        entry.draft.length === draft.length &&
        entry.draft.every((choice, i) => choice.verdict === draft[i].verdict),
    );
    if (earlier) return earlier.verdict;
    const verdict =
      (leads && unfitForDevice(provider, draft)) ||
      provider.check(checkContext(this.problem, draft));
    this.checked.set(provider, [...checked, { draft, verdict }]);
    return verdict;
  }

  private refuse(provider: Provider | undefined, reason: string): [] {
    this.refusals.set(provider, (this.refusals.get(provider) ?? new Set<string>()).add(reason));
    return [];
  }
}

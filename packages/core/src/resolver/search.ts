import type { Problem } from '../contracts/problem.js';
import { space } from '../contracts/space.js';
import type { Capability } from './capability.js';
import type { Acceptance, CheckContext, Provider, Verdict } from './provider.js';

export interface Choice {
  readonly provider: Provider;
  readonly verdict: Acceptance;
}

/** At most one provider of each capability, each after those that it needs. */
export type Draft = readonly Choice[];

function gives(provider: Provider, { name }: Capability): boolean {
  return [provider.provides, ...(provider.offers ?? [])].some((given) => given.name === name);
}

export function supplierOf(draft: Draft, capability: Capability): Choice | undefined {
  return draft.find(({ provider }) => gives(provider, capability));
}

export function checkContext(problem: Problem, draft: Draft): CheckContext {
  return {
    problem,
    factsOf: <Facts>(capability: Capability<unknown, Facts>) =>
      supplierOf(draft, capability)?.verdict.facts as Facts,
  };
}

/** Finds every way to meet a list of needs, and keeps the reason for each dead end. */
export class Search {
  readonly refusals = new Map<Provider | undefined, Set<string>>();
  private readonly checked: { provider: Provider; draft: Draft; verdict: Verdict }[] = [];

  constructor(
    private readonly providers: readonly Provider[],
    private readonly problem: Problem,
  ) {}

  /** `askers` is the chain of providers that led to these needs, the nearest first. */
  meet(needs: readonly Capability[], draft: Draft = [], askers: Provider[] = []): Draft[] {
    return needs.reduce(
      (drafts, need) => drafts.flatMap((partial) => this.meetOne(need, partial, askers)),
      [draft],
    );
  }

  private meetOne(need: Capability, draft: Draft, askers: Provider[]): Draft[] {
    const unmet = (why: string): [] => this.refuse(askers[0], `needs ${need.description}, ${why}`);
    const givers = this.providers.filter((provider) => gives(provider, need));
    if (givers.length === 0) return unmet('which no installed plug-in provides');

    let drafts = [draft];
    if (!supplierOf(draft, need)) {
      const free = givers.filter((giver) => !supplierOf(draft, giver.provides));
      if (free.length === 0) {
        return unmet(
          `which ${supplierOf(draft, givers[0].provides)?.provider.name} does not offer`,
        );
      }
      drafts = free.flatMap((giver) => this.include(giver, draft, askers));
    }
    return drafts.flatMap((extended) => {
      const supplier = supplierOf(extended, need);
      const why = supplier?.verdict.withholds?.[need.name];
      return why ? unmet(`which ${supplier.provider.name} cannot offer: ${why}`) : [extended];
    });
  }

  private include(provider: Provider, draft: Draft, askers: Provider[]): Draft[] {
    const wanted = this.problem.solver[provider.provides.name] ?? provider.name;
    if (wanted !== provider.name) return [];
    // A space that knows nothing of trees would take the numbers of the compartments for a line.
    const needsBox =
      provider.provides.name === space.name && !provider.handles?.includes('morphology');
    if (this.problem.morphology && needsBox)
      return this.refuse(provider, 'cannot treat a morphology');
    if (askers.includes(provider)) {
      return this.refuse(provider, `needs itself, through ${askers[0].name}`);
    }
    return this.meet(provider.needs, draft, [provider, ...askers]).flatMap((supplied) => {
      const verdict = this.verdictOf(provider, supplied);
      if ('declined' in verdict) return this.refuse(provider, verdict.declined);
      return [[...supplied, { provider, verdict }]];
    });
  }

  /** A provider is asked once for each set of suppliers. */
  private verdictOf(provider: Provider, draft: Draft): Verdict {
    const earlier = this.checked.find(
      (entry) =>
        entry.provider === provider &&
        entry.draft.length === draft.length &&
        entry.draft.every((choice, i) => choice.verdict === draft[i].verdict),
    );
    if (earlier) return earlier.verdict;
    const verdict = provider.check(checkContext(this.problem, draft));
    this.checked.push({ provider, draft, verdict });
    return verdict;
  }

  private refuse(provider: Provider | undefined, reason: string): [] {
    this.refusals.set(provider, (this.refusals.get(provider) ?? new Set<string>()).add(reason));
    return [];
  }
}

import type { OptionValue, Problem } from '../contracts/problem.js';
import type { Capability } from './capability.js';
import { givenOptions, honours, takesItself } from './options.js';
import type { Provider } from './provider.js';
import { gives } from './search.js';

/** Every provider that could be part of a plan for the capability. */
function candidatesFor(capability: Capability, providers: readonly Provider[]): Provider[] {
  const found = new Set(providers.filter((provider) => gives(provider, capability)));
  // A set's loop also visits what is added on the way.
  for (const { needs } of found) {
    for (const provider of providers) {
      if (needs.some((need) => gives(provider, need))) found.add(provider);
    }
  }
  return [...found];
}

/** A key that nothing honours stays, so that the resolver refuses it. */
export function restricted(
  capability: Capability,
  problem: Problem,
  providers: readonly Provider[],
): Problem {
  const candidates = candidatesFor(capability, providers);
  const stays = ([key, value]: [string, OptionValue]): boolean =>
    candidates.some((provider) => takesItself(provider, key, value)) ||
    !providers.some((provider) => honours(provider, key, value));
  return { ...problem, solver: Object.fromEntries(givenOptions(problem).filter(stays)) };
}

import { backend, definePlugin, type Problem, type Provider, type Verdict } from '@nagumo/core';
import { population, type Population } from '@nagumo/numerics';
import { notPopulation, populationModel } from '@nagumo/numerics/internal';
import { schemes } from './schemes.js';
import { options, settingsOf, type Settings } from './settings.js';
import { replicaSize, Simulation } from './simulation.js';

/** For one field of one path in one stage, its random number included. */
const SECONDS_PER_UPDATE = 3e-9;
/** What a 32-bit memory holds, with room to spare. */
const MOST_BYTES = 3.5 * 2 ** 30;

function check(problem: Problem): Verdict<Settings> {
  const declined = notPopulation(problem);
  if (declined) return { declined };
  const verdict = settingsOf(problem);
  if ('declined' in verdict) return verdict;

  const { settings, warnings } = verdict;
  const { names, sources, statistics } = populationModel(problem);
  const paths = settings.paths + settings.replicas * replicaSize(settings);
  const numbers =
    3 * names.length + sources.length + 3 + 2 * (statistics.length + (problem.events?.length ?? 0));
  const bytes = 8 * numbers * paths;
  if (bytes > MOST_BYTES) {
    return {
      declined: `has memory for ${Math.floor(MOST_BYTES / (8 * numbers))} paths of this model at most`,
    };
  }
  const steps = ((problem.time.end - problem.time.start) / settings.dt) * settings.substeps;
  const stages = schemes[settings['path-integrator']].corrects ? 2 : 1;
  const cost = SECONDS_PER_UPDATE * names.length * paths * steps * stages;
  return {
    cost,
    reason: 'treats any model, and gives standard errors',
    facts: settings,
    bytes,
    warnings,
  };
}

const provider: Provider<Population> = {
  provides: population,
  name: 'monte-carlo',
  summary: 'many noisy paths at once, with standard errors',
  needs: [backend],
  handles: ['noise', 'events', 'bounds'],
  options,
  check: ({ problem }) => check(problem),
  create: (context) => new Simulation(context, context.factsOf(population) as Settings),
};

export const monteCarlo = definePlugin('@nagumo/monte-carlo', [provider]);

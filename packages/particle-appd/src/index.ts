import { backend, definePlugin, type Problem, type Provider, type Verdict } from '@nagumo/core';
import { population, type Population } from '@nagumo/numerics';
import { notPopulation, populationModel, tourOf } from '@nagumo/numerics/internal';
import { costOf } from './cost.js';
import { feedbackRate, macroStep, stepWarnings } from './macro-step.js';
import { options, settingsOf, unsuitableOption, type Settings } from './settings.js';
import { Simulation } from './simulation.js';

function check(problem: Problem): Verdict<Settings> {
  const declined = notPopulation(problem) ?? unsuitableOption(problem);
  if (declined) return { declined };
  const model = populationModel(problem);
  const tour = tourOf(problem);
  const feedback = feedbackRate(model, tour);
  const settings = settingsOf(problem, macroStep(problem, model, feedback));
  const warnings = stepWarnings(Math.min(settings.dt, problem.time.every), feedback);
  return { ...costOf(problem, model, tour, settings), facts: settings, warnings };
}

const provider: Provider<Population> = {
  provides: population,
  name: 'appd',
  summary: 'a mixture of Gaussians that deform, split and merge',
  needs: [backend],
  handles: ['noise', 'bounds'],
  options,
  check: ({ problem }) => check(problem),
  create: (context) => new Simulation(context, context.factsOf(population) as Settings),
};

export const appd = definePlugin('@nagumo/particle-appd', [provider]);

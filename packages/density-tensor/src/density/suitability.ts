import type { Problem } from '@nagumo/core';
import { constant, format, symbolsOf } from '@nagumo/equations';
import { notPopulation, populationModel } from '@nagumo/numerics/internal';
import { MOST_FITTED_VARIABLES } from '../formulas/sample.js';
import { coefficientsOf, dependsOnTime, diffuses, equationOf } from './equation.js';
import { hasWallData, type Equation } from './equation.js';
import { jointFieldsOf, MOST_JOINT_FIELDS } from './outputs.js';
import type { Settings } from './settings.js';
import { unsuitedStart } from './start.js';

/** Below this, the rounding errors of the normal equations decide the moments. */
const LEAST_TOLERANCE = 1e-4;

function unsuitedBounds(
  problem: Problem,
  equation: Equation,
  settings: Settings,
): string | undefined {
  for (const { name, bounds, boundary } of problem.fields) {
    if (!bounds) continue;
    if (boundary && settings.form === 'deletion') return `deleted walls take no data for ${name}`;
    if (boundary && !diffuses(equation, name)) return `data on a wall need noise in ${name}`;
    const walls = equation.walls.filter(({ field }) => field === name);
    if (walls.length === bounds.filter(Number.isFinite).length) continue;
    if (settings.form === 'deletion') return `deleted walls cannot reflect ${name} at its bounds`;
    if (!diffuses(equation, name)) {
      return `${name} has no noise, so members pile up on its bounds, where they have no density`;
    }
    const isShared = equation.fluxes.some(
      ({ along }) => along.includes(name) && new Set(along).size === 2,
    );
    if (isShared) return `cannot reflect ${name} at its bounds while it shares its noise`;
  }
  return undefined;
}

/** The fields that keep a single value. A stationary density has forgotten the start. */
function withoutSpread(equation: Equation, stationary: boolean): string[] {
  const { names, drift, starts } = equation;
  const startsSpread = (name: string): boolean =>
    !stationary && symbolsOf(starts.get(name) ?? constant(0)).size > 0;
  const spread = new Set(names.filter((name) => diffuses(equation, name) || startsSpread(name)));
  // A set is also iterated over what is added to it on the way.
  for (const source of spread) {
    for (const name of names.filter((_, field) => symbolsOf(drift[field]).has(source)))
      spread.add(name);
  }
  return names.filter((name) => !spread.has(name));
}

/** The equation, or why the tensor method cannot take the problem. */
export function analyse(problem: Problem, settings: Settings): Equation | string {
  const unfit = notPopulation(problem);
  if (unfit) return unfit;
  if (problem.events?.length) return 'treats no events, whose resets would tear the density';
  if (settings.tolerance < LEAST_TOLERANCE) return `reaches no tolerance below ${LEAST_TOLERANCE}`;
  const coupling = populationModel(problem).statistics.find(({ couples }) => couples);
  if (coupling) return `needs independent members, but ${coupling.label} couples them`;

  const equation = equationOf(problem, settings);
  const wide = coefficientsOf(equation).find((f) => symbolsOf(f).size > MOST_FITTED_VARIABLES);
  if (wide) {
    const limit = `fits formulas of at most ${MOST_FITTED_VARIABLES} variables`;
    return `cannot separate ${format(wide)} into products, and ${limit}`;
  }
  const joint = equation.outputs.flat().map(jointFieldsOf);
  const tangled = joint.find((fields) => fields.length > MOST_JOINT_FIELDS);
  if (tangled) {
    const limit = `integrates over at most ${MOST_JOINT_FIELDS} fields at once`;
    return `cannot separate ${tangled.join(', ')} in an output, and ${limit}`;
  }
  const sharp = withoutSpread(equation, settings.stationary).join(', ');
  if (sharp)
    return `no ${settings.stationary ? 'noise' : 'noise or random start'} reaches ${sharp}, so there is no density`;
  if (!settings.stationary) {
    return (
      unsuitedBounds(problem, equation, settings) ??
      unsuitedStart(equation, settings.form === 'weak') ??
      equation
    );
  }
  if (dependsOnTime(equation)) return 'equations that depend on t have no stationary density';
  const { walls } = equation;
  if (walls.length > 0 && !(hasWallData(walls) && walls.some(({ kind }) => kind === 'value'))) {
    return 'a stationary density with "boundary" needs a value on some wall, and data that are not all 0';
  }
  return unsuitedBounds(problem, equation, settings) ?? equation;
}

// A run is changed by starting another from its last frame: the methods hold tables that depend
// on the parameters, and the resolver may do better to choose others.
import type { Expression, Frame, Grid, Problem } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { changesBetween } from '@nagumo/equations/internal';
import type { Dab } from './protocol.js';

/** The keys whose change leaves the state's meaning as it is. */
const LIVE_KEYS =
  /^(parameters|equations|noise|events|outputs|probes|network|observe|time\.(end|every|first)|solver\.(dt|tolerance|integrator|backend|longest-step))\b/;

/** Integrals over the past, and particles, are not to be had from a frame's fields. */
export function holdsWholeState({ constraints, network }: Problem, frame: Frame): boolean {
  if (network) return network.particles === 1;
  return !constraints && !frame.particles;
}

/** The formulas that act after the start. */
function formulasAtWork({
  fields,
  axes,
  events = [],
  outputs = [],
  network,
}: Problem): Expression[] {
  return [
    ...fields.flatMap(({ equation, noise = {} }) => [equation, ...Object.values(noise)]),
    ...axes.flatMap(({ walls = [] }) => walls.flat().map(({ data }) => data)),
    ...events.flatMap(({ when, set }) => [when, ...Object.values(set)]),
    ...outputs.map(({ formula }) => formula),
    ...(network ? [network.density] : []),
    ...(network?.kernel.kind === 'profile' ? [network.kernel.profile] : []),
  ];
}

export type Effect = 'none' | 'live' | 'restart';

/** A parameter that only shapes the initial state can show itself only in a new start. */
export function effectOfChange(before: Problem, after: Problem): Effect {
  const keys = changesBetween(before, after).map(({ key }) => key);
  if (keys.length === 0) return 'none';
  if (!keys.every((key) => LIVE_KEYS.test(key))) return 'restart';
  const isChangedIn = (formula: Expression): boolean =>
    [...symbolsOf(formula)].some((name) => keys.includes(`parameters.${name}`));
  if (after.mask && isChangedIn(after.mask)) return 'restart';
  const onlyParameters = keys.every((key) => key.startsWith('parameters.'));
  return !onlyParameters || formulasAtWork(after).some(isChangedIn) ? 'live' : 'restart';
}

export function haveSameNodes(a: Grid, b: Grid): boolean {
  return a.axes.every(({ nodes }, axis) => nodes.every((x, i) => x === b.axes[axis].nodes[i]));
}

/** A dab that was on its way while its field was edited out is dropped. */
export function painted(frame: Frame, given: readonly Dab[]): Frame {
  const dabs = given.filter(({ field }) => Object.hasOwn(frame.fields, field));
  const fields = { ...frame.fields };
  for (const name of new Set(dabs.map(({ field }) => field))) fields[name] = fields[name].slice();
  for (const { field, value, nodes, weights } of dabs) {
    const u = fields[field];
    nodes.forEach((node, i) => (u[node] += weights[i] * (value - u[node])));
  }
  return { ...frame, fields };
}

/** The problem that starts from a frame, in the space on whose nodes the frame's values lie. */
export function continuedFrom(problem: Problem, frame: Frame, space: string): Problem {
  return {
    ...problem,
    fields: problem.fields.map((field) => ({
      ...field,
      initial: { kind: 'values', values: frame.fields[field.name] },
    })),
    time: { ...problem.time, start: frame.time },
    solver: { ...problem.solver, space },
    vortices: undefined,
  };
}

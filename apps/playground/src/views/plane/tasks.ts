import { NagumoError, type Problem } from '@nagumo/core';
import { oscillator, type Accuracy, type Course, type LimitCycle } from '@nagumo/prc';
import { phasePlane, type AnalysedState, type PhasePlane } from '@nagumo/stability';
import type { PlaneSection, Portrait } from '@nagumo/stability';
import type { TaskContext } from '../view.js';
import { framing } from './framing.js';
import { orbitFrom, type Orbit, type State } from './orbit.js';

export interface CellRequest {
  readonly problem: Problem;
  /** At which rates that depend on t are taken. */
  readonly time?: number;
}

interface OrbitRequest extends CellRequest {
  /** One that is left out stands for the problem's own. */
  readonly starts: readonly (State | undefined)[];
}

export interface Survey {
  readonly section: PlaneSection;
  readonly portrait: Portrait;
  readonly states: readonly AnalysedState[];
  readonly simplifications: readonly string[];
  readonly warnings: readonly string[];
}

export interface Cycle extends Pick<LimitCycle, 'period' | 'multipliers'> {
  readonly course: Course;
  readonly accuracy: Accuracy;
}

export interface CycleSearch {
  readonly cycle?: Cycle;
  /** What the orbit does instead. */
  readonly reason?: string;
  readonly warnings: readonly string[];
}

const planeOf = ({ problem, time }: CellRequest, { solver }: TaskContext): PhasePlane =>
  phasePlane(solver, problem, { time });

/** Without `ranges` it finds some. Other fields are held at the nearest steady state, if any. */
export async function surveyPlane(
  request: CellRequest & Pick<PlaneSection, 'fields'> & Partial<Pick<PlaneSection, 'ranges'>>,
  context: TaskContext,
): Promise<Survey> {
  const plane = planeOf(request, context);
  const { states, warnings } = plane.steadyStates();
  const { fields } = request;
  const follow = (start: State): Promise<Orbit> => orbitFrom(plane, start, context.solver);
  const ranges = request.ranges ?? (await framing(plane, states, fields, follow));
  const section = { fields, ranges, through: states.at(0)?.values ?? plane.start };
  const { simplifications } = plane;
  return { section, portrait: plane.portrait(section), states, simplifications, warnings };
}

export async function followOrbits(request: OrbitRequest, context: TaskContext): Promise<Orbit[]> {
  const plane = planeOf(request, context);
  const orbits: Orbit[] = [];
  for (const start of request.starts)
    orbits.push(await orbitFrom(plane, start ?? plane.start, context.solver));
  return orbits;
}

function searchFrom(plane: PhasePlane, start: State, { solver }: TaskContext): CycleSearch {
  const built = solver.build(oscillator, plane.cellFrom(start));
  try {
    const found = built.value.findCycle();
    const { period, multipliers } = found;
    const accuracy = found.accuracy(found.response());
    const cycle = { period, multipliers, accuracy, course: found.course() };
    return { cycle, warnings: built.warnings };
  } catch (error) {
    if (error instanceof NagumoError) return { reason: error.reason, warnings: built.warnings };
    throw error;
  } finally {
    built.close();
  }
}

/** From the latest start that leads to one. Failing that, it says what the latest does instead. */
export function findCycle(request: OrbitRequest, context: TaskContext): CycleSearch {
  const plane = planeOf(request, context);
  const failures: CycleSearch[] = [];
  for (const start of request.starts.toReversed()) {
    const search = searchFrom(plane, start ?? plane.start, context);
    if (search.cycle) return search;
    failures.push(search);
  }
  return failures[0];
}

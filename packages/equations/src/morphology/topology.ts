// From points that name their parents to a checked tree.
import { NagumoError, type TracedPoint } from '@nagumo/core';
import { refusal, type Origin } from '../origin.js';

export interface TracedTree {
  readonly root: TracedPoint;
  /** In the order of their ids, so that the order of the rows does not matter. */
  readonly childrenOf: (point: TracedPoint) => readonly TracedPoint[];
}

type Fault = (point: TracedPoint, reason: string, remedy: string) => NagumoError;

const named = ({ id, place }: TracedPoint): string =>
  place ? `point ${id} (line ${place.line})` : `point ${id}`;

function indexById(points: readonly TracedPoint[], fault: Fault): Map<number, TracedPoint> {
  const byId = new Map<number, TracedPoint>();
  for (const point of points) {
    const { id, type, parent, radius } = point;
    if (![id, type, parent].every(Number.isInteger) || id < 0) {
      const reason = `A point cannot have the id ${id}, the type ${type} and the parent ${parent}.`;
      throw fault(point, reason, 'The columns are id, type, x, y, z, radius, parent.');
    }
    if (!(radius > 0)) {
      const remedy = 'Correct it, or raise thin points with "min-radius: 0.1" under "domain".';
      throw fault(point, `Point ${id} has the radius ${radius}, which is not positive.`, remedy);
    }
    const earlier = byId.get(id);
    if (earlier) throw fault(point, `This repeats the id of ${named(earlier)}.`, 'Renumber one.');
    byId.set(id, point);
  }
  return byId;
}

/** Follows the parents of a point that the root does not reach, until they come round. */
function pointOnCycle(start: TracedPoint, byId: ReadonlyMap<number, TracedPoint>): TracedPoint {
  const seen = new Set<TracedPoint>();
  let point = start;
  while (!seen.has(point)) {
    seen.add(point);
    point = byId.get(point.parent) ?? point;
  }
  return point;
}

export function connect(points: readonly TracedPoint[], at: Origin): TracedTree {
  if (points.length === 0) throw refusal(at, 'The morphology has no points.');
  const fault: Fault = ({ place }, reason, remedy) =>
    place ? new NagumoError('input', reason, { place, remedy }) : refusal(at, reason, remedy);
  const byId = indexById(points, fault);

  // Where the ids start at 1, some programs mark the root with a parent of 0.
  const isRoot = ({ parent }: TracedPoint): boolean => parent < 0 || (parent === 0 && !byId.has(0));
  const [root, secondRoot] = points.filter(isRoot);
  if (secondRoot) {
    const reason = `Point ${secondRoot.id} is a second root, after ${named(root)}.`;
    throw fault(secondRoot, reason, 'Give it a parent, or keep one tree in a file.');
  }
  const children = new Map<number, TracedPoint[]>(points.map(({ id }) => [id, []]));
  for (const point of points.toSorted((a, b) => a.id - b.id)) {
    if (isRoot(point)) continue;
    const siblings = children.get(point.parent);
    const reason = `Point ${point.id} has the parent ${point.parent}, which does not exist.`;
    if (!siblings) throw fault(point, reason, 'Check that no rows are missing.');
    siblings.push(point);
  }
  const childrenOf = ({ id }: TracedPoint): TracedPoint[] => children.get(id) ?? [];

  const reached = new Set(root ? [root] : []);
  for (const point of reached) childrenOf(point).forEach((child) => reached.add(child));
  const stray = points.find((point) => !reached.has(point));
  if (stray) {
    const point = pointOnCycle(stray, byId);
    const remedy = 'Parents must lead to one root, whose parent is -1.';
    throw fault(point, `Point ${point.id} is its own ancestor: the parents form a cycle.`, remedy);
  }
  return { root, childrenOf };
}

import type { Problem } from '@nagumo/core';

/** An axis cut into stretches, each of the same number of equal cells. */
export interface Mesh {
  readonly degree: number;
  /** The ends of the stretches, those of the axis among them. */
  readonly marks: readonly number[];
  readonly cellsPerStretch: number;
  readonly nodes: number;
}

const CUBIC = 3;
/** Beyond this, Chebyshev collocation does the same job better. */
const HIGHEST_DEGREE = 24;

export const breakpointsKey = (axisName: string): string => `breakpoints-${axisName}`;

/** The fewest cells that give the axis at least the nodes that `grid` asks for. */
export function meshOf({ axes, solver }: Problem, axis: number): Mesh {
  const { name, range, size, walls } = axes[axis];
  const degree = Number(solver.degree ?? CUBIC);
  const given = (solver[breakpointsKey(name)] ?? []) as readonly number[];
  const marks = [range[0], ...given.filter((x) => !range.includes(x)), range[1]];
  const onWalls = walls ? 2 : 0;
  const nodesPerRound = (marks.length - 1) * (degree - 1);
  const cellsPerStretch = Math.max(1, Math.ceil((size - onWalls) / nodesPerRound));
  return { degree, marks, cellsPerStretch, nodes: cellsPerStretch * nodesPerRound + onWalls };
}

export function faultIn({ degree, marks }: Mesh, axisName: string): string | undefined {
  if (!Number.isInteger(degree) || degree < CUBIC || degree > HIGHEST_DEGREE) {
    return `needs a whole degree from ${CUBIC} to ${HIGHEST_DEGREE}, not ${degree}`;
  }
  const increasing = marks.every((x, i) => i === 0 || x > marks[i - 1]);
  return increasing ? undefined : `needs ${breakpointsKey(axisName)} to increase within the domain`;
}

export function shortestCell({ marks, cellsPerStretch }: Mesh): number {
  const lengths = marks.slice(1).map((x, i) => x - marks[i]);
  return lengths.reduce((a, b) => Math.min(a, b)) / cellsPerStretch;
}

/** The ends of all cells. */
export function breakpointsOf({ marks, cellsPerStretch }: Mesh): number[] {
  const starts = marks
    .slice(1)
    .flatMap((end, i) =>
      Array.from(
        { length: cellsPerStretch },
        (_, k) => marks[i] + ((end - marks[i]) * k) / cellsPerStretch,
      ),
    );
  return [...starts, marks[marks.length - 1]];
}

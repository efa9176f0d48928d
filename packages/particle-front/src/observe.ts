import { backend, outputs } from '@nagumo/core';
import type { CreateContext, Grid, Particles, Snapshot } from '@nagumo/core';
import { NodalLayout, observedOutputs, Scope, uniformAxis } from '@nagumo/numerics/internal';

/** What a method knows of its front at one time, in terms of w. */
export interface FrontView {
  readonly positions: Float64Array;
  readonly levels: Float64Array;
  readonly measures: Particles['measures'];
  valueAt(x: number): number;
}

/** The grid only samples a front. This offers the outputs on it, and reports the last measures. */
export function frontObserver(
  context: CreateContext,
  sign: number,
): { grid: Grid; snapshotOf: (view: FrontView) => Snapshot } {
  const { problem } = context;
  const [[{ name }], [axis]] = [problem.fields, problem.axes];
  const grid = { axes: [uniformAxis(axis, 'centres')] };
  context.offer(outputs, () => {
    const scope = new Scope(context.get(backend), problem.parameters);
    return observedOutputs(new NodalLayout(problem, grid, scope));
  });

  function snapshotOf(view: FrontView): Snapshot {
    const { positions, levels, measures } = view;
    const fieldAt = (x: number): number => sign * view.valueAt(x);
    for (const [measure, value] of Object.entries(measures)) context.report(measure, value);
    return {
      fields: { [name]: grid.axes[0].nodes.map(fieldAt) },
      probes: problem.probes.map(([x]) => ({ [name]: fieldAt(x) })),
      particles: {
        values: { [axis.name]: positions, [name]: levels.map((w) => sign * w) },
        measures,
      },
    };
  }
  return { grid, snapshotOf };
}

import type { FixedStep } from '@nagumo/numerics/internal';
import { crossingCounter, meanUpdate, type CrossingCounter } from './couplings.js';
import { pathEvents, type PathEvents } from './events.js';
import { createNormals, type Normals } from './normals.js';
import type { Paths } from './paths.js';
import { pathStep, type PathStep, type SchemeName } from './schemes.js';
import { normalsForWalls } from './walls.js';

/** All the random numbers of one substep. */
export function normalsOf(paths: Paths): Normals {
  const { model, problem, scope, count } = paths;
  const each = model.sources.length + normalsForWalls(problem);
  return createNormals(scope, count, each, paths.random());
}

/** Paths on their way. Means are taken afresh at every stage, and firing rates after every step. */
export class Ensemble {
  readonly state: Float64Array;
  readonly events: PathEvents | undefined;
  private readonly means: { couples: boolean; update: (t: number, state: Float64Array) => void }[];
  private readonly counters: CrossingCounter[];
  private readonly substep: PathStep;

  constructor(
    readonly paths: Paths,
    scheme: SchemeName,
    private readonly substeps: number,
    normals = normalsOf(paths),
  ) {
    const { model, problem } = paths;
    this.state = paths.initialState();
    this.means = model.statistics.flatMap(({ kind, couples }, index) =>
      kind === 'mean' ? [{ couples, update: meanUpdate(paths, index) }] : [],
    );
    this.counters = model.statistics.flatMap(({ kind }, index) =>
      kind === 'firing-rate' ? [crossingCounter(paths, index)] : [],
    );
    this.events = problem.events && pathEvents(paths);
    this.substep = pathStep(paths, scheme, this.state, normals, (t, state) =>
      this.couple(t, state),
    );

    // The first looks only note which conditions hold already.
    this.events?.fire(problem.time.start, this.state);
    this.countCrossings(problem.time.start);
  }

  /** Brings all means up to date, those of the outputs too. */
  measure(t: number): void {
    for (const { update } of this.means) update(t, this.state);
  }

  step(start: number, { end, last }: FixedStep): void {
    const h = (end - start) / this.substeps;
    for (let k = 1; k <= this.substeps; k++) {
      const t = k < this.substeps ? start + k * h : end;
      this.substep(start + (k - 1) * h, h, Math.min(t, last));
      if (!this.events) continue;
      // A reset would hide the crossing that set it off.
      this.countCrossings(t);
      this.events.fire(t, this.state);
      if (k < this.substeps) this.countCrossings(t);
    }
    this.countCrossings(end);
    for (const counter of this.counters) counter.close(end - start);
  }

  private couple(t: number, state: Float64Array): void {
    for (const { couples, update } of this.means) if (couples) update(t, state);
  }

  private countCrossings(t: number): void {
    if (this.counters.length > 0) this.couple(t, this.state);
    for (const counter of this.counters) counter.look(t, this.state);
  }
}

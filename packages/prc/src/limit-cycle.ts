import { NagumoError, type Problem } from '@nagumo/core';
import type { Complex } from './algebra/matrix.js';
import { indices } from './algebra/vectors.js';
import type { Cycle } from './cycle/cycle.js';
import { interactionOf, type Interaction } from './reduction/interaction.js';
import { lockingOf, type Locking, type Ratio } from './reduction/locking.js';
import type { Perturbation } from './reduction/perturbation.js';
import { phaseEquationOf } from './reduction/phase-equation.js';
import { accuracyOf, agreementsOf, type Accuracy, type Agreement } from './response/accuracy.js';
import { forwardMiss, Gradient } from './response/adjoint.js';
import { bySweep, linksOf } from './response/monodromy.js';
import { responseOf, type Response, type ResponseOptions } from './response/response.js';
import { gradientTable, stateTable, type ByField } from './response/tables.js';

/** The cycle and its response at some phases. On a grid, a field's mean and its nodes' total response. */
export interface Course {
  readonly phases: readonly number[];
  readonly state: ByField<number[]>;
  readonly response: ByField<number[]>;
}

/** Samples in each piece of the response's own mesh. */
const SAMPLES_IN_A_PIECE = 4;
const MOST_FORWARD_NODES = 4096;

/** A stable limit cycle. Its methods may be used until what built it is closed. */
export class LimitCycle {
  /** The least period. */
  readonly period: number;
  /** The trivial 1, and then the others by decreasing modulus. Those too small to resolve are 0. */
  readonly multipliers: readonly Complex[];
  private denseGradient: Gradient | undefined;

  /** @internal */
  constructor(private readonly cycle: Cycle) {
    this.period = cycle.period;
    this.multipliers = cycle.multipliers;
  }

  /** Those that followed the orbit, in the order of their use. */
  get integrators(): readonly string[] {
    return this.cycle.dynamics.integration.names;
  }

  /** Each field's values at its nodes, at a phase in cycles. */
  stateAt(phase: number): ByField<Float64Array> {
    const { dynamics, orbit } = this.cycle;
    const x = orbit.path.at(this.timeOf(phase));
    return dynamics.field.system.observe(0, dynamics.field.stateOf(x)).fields;
  }

  response(options: ResponseOptions = {}): Response {
    return responseOf(this.cycle, options);
  }

  /** It warns of a doubtful response, and throws for a worthless one. */
  accuracy(response: Response): Accuracy {
    return accuracyOf(this.cycle, this.gradient, response);
  }

  compareMethods(points = 100): Agreement[] {
    return agreementsOf(this.cycle, this.gradient, points);
  }

  /** At any phases; by default at as many, unevenly spaced, as it takes to show every peak. */
  course(phases?: readonly number[]): Course {
    const times = phases?.map((phase) => this.timeOf(phase)) ?? this.telltaleTimes();
    const gradients = times.map((time) => this.gradient.at(time));
    return {
      phases: phases ?? times.map((time) => time / this.period),
      state: stateTable(this.cycle, times),
      response: gradientTable(this.cycle, gradients).values,
    };
  }

  /**
   * The paper's rule for the number of nodes: the fewest from which the adjoint, integrated forwards,
   * meets the next node's Z within `miss`. Counts above 20 are tried in steps of 5%.
   */
  nodesForForwardFilling(miss = 1e-2): number {
    const { cycle } = this;
    if (cycle.orbit.jumps.length > 0) {
      throw new NagumoError('input', 'The adjoint cannot be integrated forwards through a jump.');
    }
    for (let count = 1; count <= MOST_FORWARD_NODES; count = Math.ceil(1.05 * count)) {
      if (forwardMiss(cycle, bySweep(cycle, linksOf(cycle, count))) < miss) return count;
    }
    throw new NagumoError(
      'computation',
      `Even ${MOST_FORWARD_NODES} nodes are too few to fill in forwards.`,
    );
  }

  /** For two such cells, each with these terms added to its rates. `v_other` is the other's `v`. */
  interaction(coupling: Perturbation, { points = 100 } = {}): Interaction {
    return interactionOf(this.cycle, this.gradient, coupling, points);
  }

  /** For these terms added to the rates. `angle` is the forcing's phase in radians. */
  locking(
    forcing: Perturbation,
    { ratio = [1, 1], points = 100 }: { ratio?: Ratio; points?: number } = {},
  ): Locking {
    return lockingOf(this.cycle, this.gradient, forcing, ratio, points);
  }

  /** A problem to run, whose one field `phase` counts in time. The forcing may use `t` and the fields. */
  phaseEquation(forcing: Perturbation, initialPhase = 0): Problem {
    return phaseEquationOf(this.cycle, this.gradient, forcing, initialPhase);
  }

  private get gradient(): Gradient {
    const { cycle } = this;
    return (this.denseGradient ??= new Gradient(cycle, bySweep(cycle, linksOf(cycle, 1))[0]));
  }

  private timeOf(phase: number): number {
    return this.cycle.snapped(this.period * (phase - Math.floor(phase)));
  }

  private telltaleTimes(): number[] {
    const ends = [
      ...new Set([...this.gradient.times, ...this.cycle.segments.map(({ start }) => start)]),
    ].sort((a, b) => a - b);
    const inner = ends
      .slice(1)
      .flatMap((end, k) =>
        indices(SAMPLES_IN_A_PIECE).map(
          (j) => ends[k] + ((end - ends[k]) * j) / SAMPLES_IN_A_PIECE,
        ),
      );
    return [...inner, this.period];
  }
}

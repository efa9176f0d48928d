import type { Problem } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { Random } from '@nagumo/numerics/internal';
import { rankOf, sliceLast, type Tensor, type Work } from '../cp/tensor.js';
import { Sampler, type SampledProduct } from '../formulas/sample.js';
import { chebyshevAxis, differenceAxis, lobattoAxis } from '../grid/axis.js';
import type { Axis, Range } from '../grid/axis.js';
import { finePoints } from '../grid/multiplication.js';
import { enrich, type Approximation } from './enrichment.js';
import { inseparableIn, type Equation } from './equation.js';
import { errorFrom, HOPELESS_ERROR } from './evidence.js';
import { jumpFinder, SLIVER } from './jumps.js';
import { momentsOf } from './moments.js';
import type { Window } from './objective.js';
import type { DifferentialTerm } from './operator.js';
import { regridded } from './regrid.js';
import type { Settings } from './settings.js';
import { transferred, type Side } from './side.js';
import { startOf } from './start.js';
import { wallsOn, type Wall } from './walls.js';
import { couldBeLonger, firstLength, isTooLong } from './windows.js';

/** How often one window may be tried again, shorter or on a new grid. */
const MOST_RETRIES = 10;
/** Below this rank the density is too rough to judge the grid by. */
const LEAST_JUDGED_RANK = 5;

/** The grid for a window: the sides, and the longest that the window may be. */
interface Grid {
  readonly sides: readonly Side[];
  readonly length: number;
}

/** A window's nodes, such that a jump at either end stays outside it. */
function justInside({ range, nodes }: Axis): Float64Array {
  const middle = (range[0] + range[1]) / 2;
  return nodes.map((t) => t + SLIVER * (middle - t));
}

/** The density of fields that are independent of all others, one window of time after another. */
export class Block {
  /** The time up to which it is solved. */
  reached: number;
  /** Of the present window. */
  approximation?: Approximation;
  /** The estimated error of the moments so far, in standard deviations. */
  error = 0;
  fitError = 0;
  /** The share of the start that lies outside the box. */
  lostAtStart = 0;
  private time?: Axis;
  /** Of the present window. */
  private start?: Tensor;
  private grid: Grid;
  /** No window is halved below this. */
  private readonly shortest: number;
  private readonly finelySampled: ReadonlySet<string>;
  private readonly random: Random;
  private readonly nextJump: (after: number) => number;

  constructor(
    sides: readonly Side[],
    private readonly problem: Problem,
    private readonly equation: Equation,
    private readonly settings: Settings,
  ) {
    this.reached = problem.time.start;
    this.random = new Random(problem.seed, 1);
    // A fit needs the full grid of its variables, which would be too large on the fine points.
    const fitted = inseparableIn(equation).flatMap((factor) => [...symbolsOf(factor)]);
    const names = settings.form === 'weak' ? sides.map(({ name }) => name) : [];
    this.finelySampled = new Set(names.filter((name) => !fitted.includes(name)));
    this.nextJump = jumpFinder(problem);
    const rate = Math.max(...sides.map((side) => side.rate));
    this.grid = { sides, length: firstLength(rate, settings) };
    this.shortest = Math.min(this.grid.length, problem.time.end - problem.time.start) / 256;
  }

  get sides(): readonly Side[] {
    return this.grid.sides;
  }

  /** The number of nodes in space and time together. */
  get nodeCount(): number {
    return this.sides.reduce((n, { axis }) => n * axis.nodes.length, this.time?.nodes.length ?? 1);
  }

  /** At a time in the present window. */
  densityAt(t: number): Tensor {
    if (!this.approximation) throw new Error('The block has not been solved.');
    if (this.start && t === this.problem.time.start) return this.start;
    const { tensor } = this.approximation;
    return this.time ? sliceLast(tensor, this.time.cardinals(t)) : tensor;
  }

  /** Solves the next window, or the stationary equation, on a grid that it finds good enough. */
  *advance(): Work<void> {
    const last = this.approximation && { sides: this.sides, density: this.densityAt(this.reached) };
    for (let retries = 0; ; retries++) {
      const window = this.settings.stationary ? undefined : yield* this.nextWindow(last);
      const terms = yield* this.termsOn(window?.axis);
      const walls = yield* this.wallDataOn(window?.axis);
      const posed = { sides: this.sides, terms, finelySampled: this.finelySampled, walls, window };
      const length = window ? window.axis.range[1] - window.axis.range[0] : Infinity;
      const mayRetry = retries < MOST_RETRIES && this.settings.form === 'weak';
      const abandons = (trial: Approximation): boolean =>
        mayRetry &&
        rankOf(trial.tensor) >= LEAST_JUDGED_RANK &&
        this.betterGrid(trial, length) !== undefined;
      const result = yield* enrich(posed, this.settings, this.random, abandons);
      const better = mayRetry && this.betterGrid(result, length);
      if (!better) return this.accept(result, length, window);
      this.grid = better;
    }
  }

  private betterGrid(trial: Approximation, length: number): Grid | undefined {
    const { settings } = this;
    // While the moments are still far off, the marginals say nothing of the sides.
    const noise = trial.change > HOPELESS_ERROR ? Infinity : trial.change;
    const sides = this.sides.map((side, mode) =>
      regridded(side, trial.sides[mode], noise, settings),
    );
    if (length > this.shortest && isTooLong(trial, settings)) return { sides, length: length / 2 };
    return sides.some((side, mode) => side !== this.sides[mode])
      ? { ...this.grid, sides }
      : undefined;
  }

  private accept(result: Approximation, length: number, window?: Window): void {
    this.approximation = result;
    this.time = window?.axis;
    this.start = window?.start;
    this.reached = window?.axis.range[1] ?? Infinity;
    // The windows' errors are taken to be independent, and never to be forgotten.
    this.error = Math.hypot(this.error, errorFrom(result));
    if (couldBeLonger(result, this.settings)) {
      this.grid = { ...this.grid, length: Math.max(this.grid.length, 2 * length) };
    }
  }

  private *firstDensity(): Work<Tensor> {
    const sampler = new Sampler(new Map());
    const start = yield* startOf(this.equation, this.sides, sampler, this.settings.form === 'weak');
    this.fitError = sampler.fitError;
    this.lostAtStart = 1 - momentsOf(start, this.sides).mass;
    return start;
  }

  /** One of equal windows up to the next jump of the forcing. It starts where the last one ended. */
  private *nextWindow(last?: { sides: readonly Side[]; density: Tensor }): Work<Window> {
    const { reached, sides, problem } = this;
    const stop = this.nextJump(reached);
    const longest = Math.min(this.grid.length, this.settings.longestWindow);
    const count = Math.ceil((stop - reached) / longest - SLIVER);
    const end = count > 1 ? reached + (stop - reached) / count : stop;
    const start = last
      ? last.density.map((factors, mode) =>
          transferred(factors, last.sides[mode].axis, sides[mode].axis),
        )
      : yield* this.firstDensity();
    return {
      axis: this.timeAxis([reached, end]),
      start,
      smoothFrom: problem.time.start + problem.time.every,
    };
  }

  private timeAxis(range: Range): Axis {
    const { form, timeDifferences, timeNodes } = this.settings;
    if (timeDifferences) return differenceAxis(range, timeNodes);
    return (form === 'weak' ? lobattoAxis : chebyshevAxis)(range, timeNodes);
  }

  /** A − ∂/∂t. The paper's (26) has a plus here, which runs time backwards. */
  private *termsOn(time?: Axis): Work<DifferentialTerm[]> {
    const nodes = new Map(
      this.sides.map(({ name, axis }) => [
        name,
        this.finelySampled.has(name) ? finePoints(axis.range) : axis.nodes,
      ]),
    );
    const terms: DifferentialTerm[] = [];
    if (time) {
      nodes.set('t', justInside(time));
      terms.push({ coefficient: -1, factors: new Map(), along: ['t'] });
    }
    const sampler = new Sampler(nodes);
    for (const { along, sum } of this.equation.fluxes) {
      if (!nodes.has(along[0])) continue;
      const sign = along.length === 1 ? -1 : 1;
      for (const { coefficient, factors } of yield* sampler.sample(sum)) {
        terms.push({ coefficient: sign * coefficient, factors, along });
      }
    }
    this.fitError = Math.max(this.fitError, sampler.fitError);
    return terms;
  }

  private *wallDataOn(time?: Axis): Work<Wall<SampledProduct>[]> {
    const nodes = new Map(this.sides.map(({ name, axis }) => [name, axis.nodes]));
    if (time) nodes.set('t', justInside(time));
    const sampler = new Sampler(nodes);
    const walls: Wall<SampledProduct>[] = [];
    for (const { wall } of wallsOn(this.sides, this.equation.walls)) {
      walls.push({ ...wall, data: yield* sampler.sample(wall.data) });
    }
    this.fitError = Math.max(this.fitError, sampler.fitError);
    return walls;
  }
}

import { euclideanNorm, type Random } from '@nagumo/numerics/internal';
import { AlternatingLeastSquares } from '../cp/least-squares.js';
import { solveDirectly, solveIteratively } from '../cp/mode-system.js';
import { rankOf, type Tensor, type Work } from '../cp/tensor.js';
import { fromRows, matrixOf, product, rowOf, rowProducts, type Matrix } from '../dense/matrix.js';
import { evidenceOn, type Evidence } from './evidence.js';
import { nodalObjective } from './nodal-form.js';
import type { Objective, Posed } from './objective.js';
import type { Settings } from './settings.js';
import type { Side } from './side.js';
import { weakObjective } from './weak-form.js';

/** The density of one block at one rank, and the evidence on its accuracy. */
export interface Approximation extends Evidence {
  /** At the nodes of the sides and, if there is a window, of time. */
  readonly tensor: Tensor;
  readonly objective: number;
  /** The root of the objective over its value at zero. */
  readonly residual: number;
}

export const MOST_RANK = { weak: 96, penalty: 20, deletion: 20 };

function objectiveOf(posed: Posed, { form }: Settings): Objective {
  return form === 'weak' ? weakObjective(posed) : nodalObjective(posed, form === 'deletion');
}

/** A bell over the field's extent times a random parabola, so that a new term overlaps the residual. */
function randomShapes({ axis, centre, width }: Side, count: number, random: Random): Matrix {
  const shapes = Array.from({ length: count }, () => {
    const [slope, curvature] = [random.normal(), random.normal()];
    return axis.nodes.map((x) => {
      const z = (x - centre) / width;
      return Math.exp((-z * z) / 2) * (1 + (slope * z) / 2 + (curvature * (z * z - 1)) / 4);
    });
  });
  return fromRows(shapes);
}

/** The heavier half of a tensor's terms, but no more than `most`. */
function heavierTerms(tensor: Tensor, most: number): Tensor {
  const terms = Array.from({ length: rankOf(tensor) }, (_, term) => ({
    term,
    size: tensor.reduce((size, factors) => size * euclideanNorm(rowOf(factors, term)), 1),
  }));
  const kept = terms
    .sort((a, b) => b.size - a.size)
    .slice(0, Math.min(most, Math.ceil(terms.length / 2)));
  return tensor.map((factors) => fromRows(kept.map(({ term }) => rowOf(factors, term))));
}

/** The rank at which any tensor of these sizes can be written. */
function fullRank(sizes: readonly number[]): number {
  return sizes.reduce((a, b) => a * b) / Math.max(...sizes);
}

/**
 * Raises the rank, refitting all terms each time, until the moments settle or the rank is reached.
 * `abandons` may end that early.
 */
export function* enrich(
  posed: Posed,
  settings: Settings,
  random: Random,
  abandons: (approximation: Approximation) => boolean,
): Work<Approximation> {
  const { sides, window } = posed;
  const isWeak = settings.form === 'weak';
  const { parts, bases } = objectiveOf(posed, settings);
  const fit = new AlternatingLeastSquares(parts, isWeak ? solveIteratively : solveDirectly);
  const mostRank = settings.rank ?? MOST_RANK[settings.form];
  const timeSizes = window ? [window.axis.nodes.length] : [];
  const usefulRank = fullRank([...bases.map(({ columns }) => columns), ...timeSizes]);

  function addTerms(shapes: Tensor): void {
    const unknowns = shapes.map((factors, mode) => product(factors, bases[mode]));
    const steady = timeSizes.map((size) => matrixOf(rankOf(shapes), size, () => 1));
    fit.enrich([...unknowns, ...steady]);
  }
  const randomTerms = (count: number): Tensor =>
    sides.map((side) => randomShapes(side, count, random));

  addTerms(window && isWeak ? heavierTerms(window.start, mostRank) : randomTerms(1));
  let earlier: Evidence[] = [];
  // Past the useful rank, a round only brings more sweeps.
  for (let rank = fit.rank; ;) {
    yield* fit.acceleratedSweeps(settings.sweeps);

    const tensor = fit.tensor.map((factors, mode) =>
      mode < sides.length ? rowProducts(factors, bases[mode]) : factors,
    );
    const objective = Math.max(0, fit.objective());
    const residual = Math.sqrt(objective / fit.objectiveAtZero);
    const approximation = { ...evidenceOn(tensor, posed, earlier), tensor, objective, residual };
    const isSettled = earlier.length > 1 && approximation.change <= settings.tolerance;
    const isDone = rank >= mostRank || (isSettled && settings.rank === undefined);
    if (isDone || (earlier.length > 0 && abandons(approximation))) return approximation;

    earlier = [approximation, ...earlier.slice(0, 1)];
    rank = Math.min(mostRank, rank + (isWeak ? Math.ceil(rank / 4) : 1));
    const added = Math.min(rank, usefulRank) - fit.rank;
    if (added > 0) addTerms(randomTerms(added));
  }
}

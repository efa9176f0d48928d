// The initial formulas are functions of independent random draws. Each draw is written as a mixture
// of Gaussians, and each combination of their components becomes a particle.
import { NagumoError, type Expression, type Problem } from '@nagumo/core';
import { evaluate, symbol, symbolsOf } from '@nagumo/equations';
import { withDraws } from '@nagumo/numerics/internal';
import { range } from './batch.js';
import { lineRule } from './cubature.js';
import { degreeIn } from './formulas/degree.js';
import { CENTRE, Mixture, packed, STEP, WEIGHT } from './mixture.js';

interface Component {
  readonly weight: number;
  readonly mean: number;
  readonly deviation: number;
}

const MOST_PARTICLES = 1024;
const MOST_COMPONENTS = 96;
/** With fewer components, a draw keeps its mean and variance but little of its shape. */
const FEWEST_FAITHFUL = 5;
const RADIUS = Math.sqrt(3);

/** Gaussians with the moments of hat functions that add up to 1 on [0, 1]. */
function uniformComponents(count: number): Component[] {
  if (count === 1) return [{ weight: 1, mean: 1 / 2, deviation: Math.sqrt(1 / 12) }];
  const h = 1 / (count - 1);
  const end = { weight: h / 2, deviation: h / Math.sqrt(18) };
  const hats = range(count - 2).map((k) => ({
    weight: h,
    mean: (k + 1) * h,
    deviation: h / Math.sqrt(6),
  }));
  return [{ ...end, mean: h / 3 }, ...hats, { ...end, mean: 1 - h / 3 }];
}

/** Equal Gaussians at the nodes of a quadrature, wide enough to overlap. */
function normalComponents(most: number): Component[] {
  if (most < 3) return [{ weight: 1, mean: 0, deviation: 1 }];
  const { nodes, weights } = lineRule(most < 5 ? 3 : most < 16 ? 5 : most);
  const width = 0.5 * (nodes[1] - nodes[0]);
  const shrink = 1 / Math.sqrt(1 + width ** 2);
  return nodes.map((z, k) => ({ weight: weights[k], mean: shrink * z, deviation: shrink * width }));
}

/** The record of the Gaussian that has the formulas' moments, by three Gauss-Hermite nodes a draw. */
function particleOf(
  valuesAt: (draws: readonly number[]) => number[],
  components: readonly Component[],
  { size, covariance, dimension }: Mixture,
): Float64Array {
  const record = new Float64Array(size);
  const means = components.map(({ mean }) => mean);
  const middle = valuesAt(means);
  record[WEIGHT] = components.reduce((product, { weight }) => product * weight, 1);
  record[STEP] = Infinity;
  record.set(middle, CENTRE);
  components.forEach(({ mean, deviation }, k) => {
    const [ahead, behind] = [1, -1].map((side) =>
      valuesAt(means.with(k, mean + side * RADIUS * deviation)),
    );
    const slope = range(dimension).map((i) => (ahead[i] - behind[i]) / (2 * RADIUS));
    const bend = range(dimension).map((i) => (ahead[i] - 2 * middle[i] + behind[i]) / RADIUS ** 2);
    for (let i = 0; i < dimension; i++) {
      record[CENTRE + i] += bend[i] / 2;
      for (let j = 0; j <= i; j++) {
        record[covariance + packed(i, j)] += slope[i] * slope[j] + (bend[i] * bend[j]) / 2;
      }
    }
  });
  return record;
}

interface Draw {
  readonly name: string;
  readonly isUniform: boolean;
  /** Whether some formula is not linear in it. */
  readonly isCurved: boolean;
  readonly components: readonly Component[];
}

export interface InitialLaw {
  readonly formulas: readonly Expression[];
  readonly draws: readonly Draw[];
  readonly particles: number;
  /** Whether there are too many draws that are not Gaussian to keep their shapes. */
  readonly isRough: boolean;
}

/** One particle, if the formulas are linear in normal draws. */
export function initialLaw({ fields }: Problem, most: number): InitialLaw {
  const uniformity = new Map<string, boolean>();
  const formulas = fields.map(({ initial }) =>
    withDraws(initial as Expression, (distribution, stream) => {
      uniformity.set(`#draw ${stream}`, distribution === 'uniform');
      return symbol(`#draw ${stream}`);
    }),
  );
  const names = [...uniformity.keys()];
  const curved = formulas.filter((formula) => degreeIn(formula, names) > 1).map(symbolsOf);
  const kinds = [...uniformity].map(([name, isUniform]) => {
    return { name, isUniform, isCurved: curved.some((used) => used.has(name)) };
  });
  const shaped = kinds.filter(({ isUniform, isCurved }) => isUniform || isCurved).length;
  const each = Math.min(most, MOST_PARTICLES) ** (1 / Math.max(1, shaped));
  const count = Math.min(MOST_COMPONENTS, Math.floor(each + 1e-9));
  const draws = kinds.map((kind) => ({
    ...kind,
    components: kind.isUniform
      ? uniformComponents(count)
      : normalComponents(kind.isCurved ? count : 1),
  }));
  const particles = draws.reduce((product, { components }) => product * components.length, 1);
  return { formulas, draws, particles, isRough: shaped > 0 && count < FEWEST_FAITHFUL };
}

export function initialMixture(problem: Problem, { formulas, draws }: InitialLaw): Mixture {
  const valuesAt = (point: readonly number[]): number[] => {
    const values: Record<string, number> = { ...problem.parameters, t: problem.time.start };
    draws.forEach(({ name, isUniform, isCurved }, k) => {
      // Outside [0, 1] a formula of a uniform draw may have no value.
      values[name] =
        isUniform && isCurved ? Math.max(1e-9, Math.min(1 - 1e-9, point[k])) : point[k];
    });
    return formulas.map((formula, field) => {
      const value = evaluate(formula, values);
      if (Number.isFinite(value)) return value;
      const { name } = problem.fields[field];
      throw new NagumoError(
        'input',
        `The initial value of ${name} is not finite for some members.`,
        {
          place: problem.places?.[`initial.${name}`],
        },
      );
    });
  };
  let combinations: Component[][] = [[]];
  for (const { components } of draws) {
    combinations = combinations.flatMap((earlier) => components.map((next) => [...earlier, next]));
  }
  const mixture = new Mixture(formulas.length);
  for (const components of combinations) mixture.append(particleOf(valuesAt, components, mixture));
  return mixture;
}

import {
  backend,
  diagonalForm,
  space,
  type CreateContext,
  type ModeBlock,
  type Provider,
} from '@nagumo/core';
import { splitForm, type SplitFacts, type SplitForm } from '@nagumo/numerics';
import { maximumNorm, ModalAlgebra, type OperatorFunction } from '@nagumo/numerics/internal';

const SQUARINGS = 20;

/** Gelfand's formula ‖Lⁿ‖^(1/n) for n = 2²⁰, which approaches the spectral radius from above. */
function spectralRadius(operator: OperatorFunction): number {
  let power = operator;
  let radius = 1;
  for (let k = 0; k <= SQUARINGS; k++) {
    const norms = power.blocks.map(({ width, entries }) => width * maximumNorm(entries));
    const norm = Math.max(...norms);
    if (norm === 0) return 0;
    radius *= norm ** (2 ** -k);
    const scaled = power.times(1 / norm);
    power = scaled.times(scaled);
  }
  return radius;
}

/** The split form of a diagonal form. A `part` of L takes the place of L. */
export function modalForm(context: CreateContext, part?: readonly ModeBlock[]): SplitForm {
  const form = context.get(diagonalForm);
  const blocks = part ?? form.blocks;
  const algebra = new ModalAlgebra({ size: form.size, blocks }, context.get(backend), [], context);
  const operator = algebra.createTable();
  operator.load(algebra.operator);
  return {
    size: form.size,
    iterative: false,
    fromState: (state, vector) => form.toModes(state, vector),
    toState: (vector, state) => form.fromModes(vector, state),
    linear: algebra.multiplierBy(operator),
    rest: (t, vector, result) => form.rest(t, vector, result),
    linearRate: () => spectralRadius(algebra.operator),
    createSolver() {
      const inverse = algebra.createTable();
      const tabulate = algebra.tabulator(new Map([['inverse', inverse]]), (z) => ({
        inverse: z.times(-1).plus(1).inverse(),
      }));
      const multiply = algebra.multiplierBy(inverse);
      return (gamma, b, x) => {
        tabulate(gamma);
        multiply(b, x);
        return true;
      };
    },
  };
}

export const modal: Provider<SplitForm, SplitFacts> = {
  provides: splitForm,
  name: 'modal',
  summary: 'constant coefficients, solved mode by mode',
  needs: [space, diagonalForm, backend],
  check(context) {
    const { linearRate, restRate, rateWork, modalWork, size } = context.factsOf(space);
    return {
      cost: 1,
      reason: 'L has constant coefficients, so a solve is one division for each mode',
      facts: {
        linearRate,
        restRate,
        restWork: modalWork,
        solveWork: 1,
        conversionWork: Math.max(0.5, (modalWork - rateWork) / 2),
        transforms: true,
      },
      bytes: 8 * size * 4,
    };
  },
  create: (context) => modalForm(context),
};

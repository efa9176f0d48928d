import {
  backend,
  defineIntegrator,
  diagonalForm,
  space,
  type CreateContext,
  type Stepper,
} from '@nagumo/core';
import { weighMethod } from '@nagumo/numerics';
import { ModalAlgebra } from '@nagumo/numerics/internal';
import { modalForm } from '../forms/modal.js';
import { oneStepper, workspaceOf } from '../vectors.js';

/**
 * With z = hL and Q = (I − z + z²/2)⁻¹, the predictor is w = Qv + hQ(I − z/2)N(t, v), and the
 * corrector v⁺ = w + (h/2)Q(I − z)(N(t + h, w) − N(t, v)). Q has complex poles, so real solves
 * with I − γL cannot form it.
 */
function padeStepper(context: CreateContext): Stepper {
  const [form, memory] = [context.get(diagonalForm), context.get(backend)];
  const workspace = workspaceOf(context, modalForm(context));
  const algebra = new ModalAlgebra(form, memory, [], context);
  const tables = new Map(['state', 'rest', 'change'].map((name) => [name, algebra.createTable()]));
  const tabulate = algebra.tabulator(tables, (z) => {
    const q = z.times(z).times(0.5).plus(z, -1).plus(1).inverse();
    const qz = q.times(z);
    return { state: q, rest: q.plus(qz, -1 / 2), change: q.plus(qz, -1) };
  });
  // The operands are v or w, N(t, v) and N(t + h, w).
  const operands = workspace.vectors.create(3);
  const predict = algebra.combination([
    { table: tables.get('state'), weights: [1] },
    { table: tables.get('rest'), weights: [], stepWeights: [0, 1] },
  ]);
  const correct = algebra.combination([
    { weights: [1] },
    { table: tables.get('change'), weights: [], stepWeights: [0, -1 / 2, 1 / 2] },
  ]);

  return oneStepper(workspace, (t, h, current, next) => {
    tabulate(h);
    operands[0] = current;
    form.rest(t, current, operands[1]);
    predict(operands, next, h);
    operands[0] = next;
    form.rest(t + h, next, operands[2]);
    correct(operands, next, h);
    return true;
  });
}

export const pade = defineIntegrator({
  name: 'pade02',
  summary: 'a predictor-corrector on the L-stable (0,2) Padé approximant',
  order: 2,
  needs: [diagonalForm, backend],
  check(context) {
    const { modalWork, restRate } = context.factsOf(space);
    return weighMethod(context, {
      order: 2,
      work: 2 * (modalWork + 3),
      explicitRate: restRate,
      stabilityLimit: 2,
      estimatesError: false,
      transforms: true,
      states: 9,
    });
  },
  create: padeStepper,
});

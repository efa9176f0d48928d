import {
  backend,
  diagonalForm,
  rightHandSide,
  space,
  type Problem,
  type Provider,
  type System,
  type SystemFacts,
} from '@nagumo/core';
import type { LinearSplit } from '@nagumo/equations';
import { coupledFields, ModalLayout } from './modal-layout.js';
import { NodalLayout } from './nodal-layout.js';
import { nodalSystem } from './nodal-system.js';
import { Scope } from './scope.js';
import { keepTerms, linearOption, splitOf, unknownOperator } from './split.js';
import { systemFacts } from './survey.js';

/** Functions of L cost the cube of this; in a larger group of fields L keeps its diagonal only. */
const MOST_COUPLED_FIELDS = 16;

function pointSplit(problem: Problem): LinearSplit {
  const split = splitOf(problem);
  const groups = coupledFields(problem.fields.length, split.terms);
  const crowded = new Set(groups.filter(({ length }) => length > MOST_COUPLED_FIELDS).flat());
  return keepTerms(problem, split, ({ row, column }) => row === column || !crowded.has(row));
}

/** The space of an ODE. Every spatial plug-in brings it along. */
export const point: Provider<System, SystemFacts> = {
  provides: space,
  name: 'point',
  summary: 'a single cell, for problems without a domain',
  needs: [backend],
  offers: [rightHandSide, diagonalForm],
  options: { linear: linearOption },

  check({ problem }) {
    if (problem.axes.length > 0) return { declined: 'is for problems without a domain' };
    const operator = unknownOperator(problem, []);
    if (operator) return { declined: `cannot treat ${operator}(…) in a single cell` };
    const facts = systemFacts(problem, pointSplit(problem), []);
    return { cost: 1, reason: 'there is no domain, so this is an ODE', facts };
  },

  create(context) {
    const { problem } = context;
    const scope = new Scope(context.get(backend), problem.parameters);
    const layout = new NodalLayout(problem, { axes: [] }, scope);
    const noAxes = (): never => {
      throw new Error('An ODE has no axes.');
    };
    context.offer(rightHandSide, () =>
      layout.rightHandSide({ formulas: problem.fields.map((f) => layout.atNodes(f.equation)) }),
    );
    context.offer(diagonalForm, () => {
      const { terms, rest } = pointSplit(problem);
      const evaluate = layout.compile({ formulas: rest.map((formula) => layout.atNodes(formula)) });
      return { ...new ModalLayout(layout, terms, noAxes).form(evaluate, true), rest: evaluate };
    });
    return nodalSystem(layout, { interpolant: noAxes });
  },
};

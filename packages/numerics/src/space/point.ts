import { diagonalForm, type Problem } from '@nagumo/core';
import type { LinearSplit } from '@nagumo/equations';
import { axisParts, neighbourhood, reaction } from '../forms/capabilities.js';
import { defineSpace } from '../forms/define-space.js';
import { coupledFields, ModalLayout } from './modal-layout.js';
import { NodalLayout } from './nodal-layout.js';
import { nodalSystem } from './nodal-system.js';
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
export const point = defineSpace({
  name: 'point',
  summary: 'a single cell, for problems without a domain',
  offers: [diagonalForm, reaction, axisParts, neighbourhood],
  handles: ['device'],
  options: { linear: linearOption },

  check({ problem }) {
    if (problem.axes.length > 0) return { declined: 'is for problems without a domain' };
    const operator = unknownOperator(problem, []);
    if (operator === 'mean' || operator === 'firing_rate') {
      return { declined: `${operator}(…) couples many cells, so run this as a population` };
    }
    if (operator) return { declined: `cannot treat ${operator}(…) in a single cell` };
    const facts = systemFacts(problem, pointSplit(problem), []);
    return { cost: 1, reason: 'there is no domain, so this is an ODE', facts };
  },

  discretise(problem, scope) {
    const layout = new NodalLayout(problem, { axes: [] }, scope);
    const noAxes = (): never => {
      throw new Error('An ODE has no axes.');
    };
    const modal = (): ModalLayout => new ModalLayout(layout, pointSplit(problem).terms, noAxes);
    return {
      system: () => nodalSystem(layout, { interpolant: noAxes }),
      rightHandSide: () =>
        layout.rightHandSide({ formulas: problem.fields.map((f) => layout.atNodes(f.equation)) }),
      diagonalForm() {
        const rest = layout.compile({
          formulas: pointSplit(problem).rest.map((f) => layout.atNodes(f)),
        });
        return { ...modal().form(rest, true), rest };
      },
      reaction: () => ({ layout, formulas: pointSplit(problem).rest }),
      axisParts: () => modal().axisParts(),
      neighbourhood: () => (node) => [node],
    };
  },
});

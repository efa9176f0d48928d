import { isAdaptive, type Expression, type Problem } from '@nagumo/core';
import {
  apply,
  constant,
  differentiate,
  divide,
  fold,
  format,
  substitute,
} from '@nagumo/equations';
import { wallFormulas } from '../space/formulas.js';

type Call = Extract<Expression, { kind: 'apply' }>;

const isPositive = (formula: Expression): Expression => apply('less', 0, formula);

/** A formula that is constant between the jumps and kinks that this call makes. */
function jumpsOf(call: Call): Expression | undefined {
  const [a, b] = call.args;
  switch (call.operation) {
    case 'less':
    case 'lessOrEqual':
    case 'floor':
    case 'ceil':
    case 'round':
    case 'sign':
      return call;
    case 'abs':
      return isPositive(a);
    case 'min':
    case 'max':
      return apply('less', a, b);
    case 'mod':
      return apply('floor', divide(a, b));
    default:
      return undefined;
  }
}

function formulasOf(problem: Problem): Expression[] {
  const { fields, events = [] } = problem;
  return [
    ...fields.flatMap(({ equation, noise }) => [equation, ...Object.values(noise ?? {})]),
    ...events.map(({ when }) => when),
    ...wallFormulas(problem),
  ];
}

/**
 * Formulas of t alone whose values change just where a step should end: at each jump or kink of
 * the forcing. Adaptive steps also end at its turning points and in the middle of each sigmoid,
 * so that the forcing is monotone within a step, and no smooth pulse fits between two stages.
 */
export function switchesOf(problem: Problem): Expression[] {
  const { parameters } = problem;
  const adaptive = isAdaptive(problem);
  const switches: Expression[] = [];
  const addTurningPoints = (forcing: Expression): void => {
    if (adaptive) switches.push(isPositive(differentiate(forcing, 't')));
  };

  for (const formula of formulasOf(problem)) {
    const numeric = substitute(formula, (name) =>
      Object.hasOwn(parameters, name) ? constant(parameters[name]) : undefined,
    );
    const timeOnly = fold<boolean>(numeric, (node, argsTimeOnly) => {
      if (node.kind === 'constant') return true;
      if (node.kind === 'symbol') return node.name === 't';
      if (node.kind !== 'apply' || argsTimeOnly.includes(false)) {
        node.args.filter((_, i) => argsTimeOnly[i]).forEach(addTurningPoints);
        return false;
      }
      const jumps = jumpsOf(node);
      if (jumps) switches.push(jumps);
      if (adaptive && ['tanh', 'erf', 'atan', 'exp'].includes(node.operation)) {
        switches.push(isPositive(node.args[0]));
      }
      return true;
    });
    if (timeOnly) addTurningPoints(numeric);
  }
  const varying = switches.filter(({ kind }) => kind !== 'constant');
  return [...new Map(varying.map((formula) => [format(formula), formula])).values()];
}

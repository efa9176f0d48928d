import { isAdaptive, type Expression, type Problem } from '@nagumo/core';
import {
  apply,
  constant,
  differentiate,
  divide,
  evaluate,
  fold,
  format,
  substitute,
  symbolsOf,
  withArguments,
} from '@nagumo/equations';
import { wallFormulas } from '../space/formulas.js';

type Call = Extract<Expression, { kind: 'apply' }>;

/** These can turn within a short time, and be flat elsewhere. */
const STEEP = ['tanh', 'erf', 'atan', 'exp'];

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

/** Where along the domain's diagonal a stimulus that moves is watched, as shares of its length. */
const WATCH_POINTS = [0, 0.23, 0.5, 0.79, 1];

/** Those parts of a formula that jump or peak at a time which depends on the position. */
function movingStimuli({ axes }: Problem, formula: Expression): Expression[] {
  const stimuli: Expression[] = [];
  fold<boolean>(formula, (node, argsGiven) => {
    if (node.kind === 'symbol') return node.name === 't' || axes.some((a) => a.name === node.name);
    if (argsGiven.includes(false) || !['constant', 'apply', 'data'].includes(node.kind))
      return false;
    if (node.kind === 'apply' && (jumpsOf(node) || STEEP.includes(node.operation))) {
      const names = symbolsOf(node);
      if (names.has('t') && names.size > 1) stimuli.push(node);
    }
    return true;
  });
  return stimuli;
}

/** A formula of position and time as formulas of time, one for each watch point. */
function atWatchPoints({ axes }: Problem, formula: Expression): Expression[] {
  return WATCH_POINTS.map((share) => {
    const point = Object.fromEntries(
      axes.map(({ name, range: [low, high] }) => [name, low + share * (high - low)]),
    );
    return fold<Expression>(formula, (node, args) => {
      const isFixed = node.kind === 'data' || (node.kind === 'symbol' && node.name !== 't');
      return isFixed ? constant(evaluate(node, { ...point, t: 0 })) : withArguments(node, args);
    });
  });
}

/**
 * Formulas of t alone whose values change just where a step should end: at each jump or kink of
 * the forcing. Adaptive steps also end at its turning points and in the middle of each sigmoid,
 * so that the forcing is monotone within a step, and no smooth pulse fits between two stages.
 * They treat a stimulus that moves in the same way, at a few points.
 */
export function switchesOf(problem: Problem): Expression[] {
  const { parameters } = problem;
  const adaptive = isAdaptive(problem);
  const switches: Expression[] = [];
  const addTurningPoints = (forcing: Expression): void => {
    if (adaptive) switches.push(isPositive(differentiate(forcing, 't')));
  };

  const formulas = formulasOf(problem).map((formula) =>
    substitute(formula, (name) =>
      Object.hasOwn(parameters, name) ? constant(parameters[name]) : undefined,
    ),
  );
  const moving = adaptive ? formulas.flatMap((formula) => movingStimuli(problem, formula)) : [];
  const watched = moving.flatMap((stimulus) => atWatchPoints(problem, stimulus));

  for (const numeric of [...formulas, ...watched]) {
    const timeOnly = fold<boolean>(numeric, (node, argsTimeOnly) => {
      if (node.kind === 'constant') return true;
      if (node.kind === 'symbol') return node.name === 't';
      if (node.kind !== 'apply' || argsTimeOnly.includes(false)) {
        node.args.filter((_, i) => argsTimeOnly[i]).forEach(addTurningPoints);
        return false;
      }
      const jumps = jumpsOf(node);
      if (jumps) switches.push(jumps);
      if (adaptive && STEEP.includes(node.operation)) {
        switches.push(isPositive(node.args[0]));
      }
      return true;
    });
    if (timeOnly) addTurningPoints(numeric);
  }
  const varying = switches.filter(({ kind }) => kind !== 'constant');
  return [...new Map(varying.map((formula) => [format(formula), formula])).values()];
}

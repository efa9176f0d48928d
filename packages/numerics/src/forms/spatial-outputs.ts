// Outputs with derivatives, which a space evaluates as the rates of further fields.
import { NagumoError, type Expression, type Problem, type ProblemOutput } from '@nagumo/core';
import {
  add,
  apply,
  contains,
  derivative,
  differentiate,
  fold,
  multiply,
  symbol,
  symbolsOf,
  withArguments,
} from '@nagumo/equations';
import { isJump } from '@nagumo/equations/internal';
import { leakOf } from '../space/divergence.js';
import { isPointwise } from '../space/split.js';
import { isDifferentiated } from '../space/walls.js';
import { restatedWith } from './nodal-formulas.js';

export const spatialOutputs = ({ outputs = [] }: Problem): ProblemOutput[] =>
  outputs.filter(({ formula }) => !isPointwise(formula));

/**
 * A space continues the fields beyond a wall, a mask or a period, and x does not go on as they do.
 * So a smooth f(x, u) is differentiated by the chain rule, ∂f/∂x + ∂f/∂u·∂u/∂x, as far as it can be.
 */
function byChainRule({ axes, fields, morphology }: Problem, formula: Expression): Expression {
  if (morphology) return formula;
  const isRough = (node: Expression): boolean => node.kind === 'data' || isJump(node);
  return fold<Expression>(formula, (node, args) => {
    if (node.kind !== 'derivative') return withArguments(node, args);
    const [f] = args;
    const along = axes[node.axis].name;
    const isExpanded = symbolsOf(f).has(along) && isPointwise(f) && !contains(f, isRough);
    if (!isExpanded) return withArguments(node, args);
    const throughFields = fields.map(({ name }) =>
      multiply(differentiate(f, name), derivative(symbol(name), node.axis, 1)),
    );
    const slope = add(differentiate(f, along), ...throughFields);
    return derivative(slope, node.axis, node.order - 1);
  });
}

/**
 * An output as the rate of a further field. A space may take a term such as dx(u) for a flux, which
 * ends at walls and masks. Inside a function, here max(f, f), it must take it for the value at a node.
 */
export function asRate(problem: Problem, formula: Expression): Expression {
  if (isPointwise(formula)) return formula;
  const atNodes = byChainRule(problem, formula);
  return apply('max', atNodes, atNodes);
}

/** Where these outputs have no value, or a poor one. */
export function warningsOnOutputs(problem: Problem): string[] {
  const warnings: string[] = [];
  for (const { name, formula } of spatialOutputs(problem)) {
    if (problem.probes.length > 0) {
      warnings.push(`The output "${name}" holds a derivative, so it has no value at the probes.`);
    }
    for (const [index, field] of problem.fields.entries()) {
      const isSlope = (node: Expression): boolean =>
        node.kind === 'derivative' && symbolsOf(node).has(field.name);
      const wall = contains(formula, isSlope) && leakOf(problem, index);
      if (!wall) continue;
      warnings.push(
        `The output "${name}" is wrong at the nodes beside ${wall}: it gives ${field.name} ` +
          'a zero slope there, where only its whole flux is zero.',
      );
    }
  }
  return warnings;
}

export function refuseOutput(
  problem: Problem,
  name: string,
  clause: string,
  remedy: string,
): never {
  const place = problem.places?.[`outputs.${name}`] ?? problem.places?.outputs;
  throw new NagumoError('input', `The output "${name}" ${clause}.`, { place, remedy });
}

/** Walls have no hold on a field that no equation differentiates, so its slope beside them is unknown. */
function demandWalls(problem: Problem, { name, formula }: ProblemOutput): void {
  const withOutput = { ...problem, alongside: [formula] };
  for (const [axis, { name: along, walls }] of problem.axes.entries()) {
    const free = problem.fields.find(
      (_, f) => isDifferentiated(withOutput, f, axis) && !isDifferentiated(problem, f, axis),
    );
    if (!walls || !free) continue;
    refuseOutput(
      problem,
      name,
      `differentiates ${free.name} along ${along}, where it has no wall conditions`,
      'Between walls, differentiate only what some equation differentiates along the same axis.',
    );
  }
}

/** What a space must accept beside the problem itself; undefined if no output has a derivative. */
export function withSpatialOutputs(problem: Problem): Problem | undefined {
  const outputs = spatialOutputs(problem);
  if (outputs.length === 0) return undefined;
  for (const output of outputs) demandWalls(problem, output);
  return restatedWith(problem, {
    // These name the further fields, and so the outputs in a space's reason for declining.
    inputs: outputs.map(({ name }) => `"${name}"`),
    equations: problem.fields.map(({ equation }) => equation),
    extras: outputs.map(({ formula }) => asRate(problem, formula)),
  });
}

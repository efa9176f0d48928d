// The built-ins that are not pointwise functions of scalars.
import type { Expression } from '@nagumo/core';
import { limits } from '../limits.js';
import { refusal, type Origin } from '../origin.js';
import { axisNames } from '../tree/axes.js';
import { add, constant } from '../tree/build.js';
import { pointwiseFunctions } from './functions.js';
import { constraintOperators } from './constraints-operators.js';
import type { Ingredient } from './usage.js';
import { asScalar, asVector, dot, type Value } from './values.js';

/** One written call, and what it may ask of the formula round it. */
export interface Call {
  readonly name: string;
  readonly at: Origin;
  readonly dimension: number;
  readonly isTree: boolean;
  /** Throws unless the formula may hold this. */
  readonly require: (ingredient: Ingredient) => void;
  readonly derive: (operand: Expression, axis: number, order: number) => Expression;
  /** Its value, if it holds only numbers and parameters. */
  readonly valueOf: (tree: Expression) => number | undefined;
  readonly newStream: () => number;
}

export interface BuiltIn {
  readonly arity: readonly [number, number];
  readonly build: (args: readonly Value[], call: Call) => Value;
}

function onScalars(count: number, build: (args: Expression[], call: Call) => Value): BuiltIn {
  return { arity: [count, count], build: (args, call) => build(scalars(args, call), call) };
}

function scalars(args: readonly Value[], call: Call): Expression[] {
  return args.map((arg) => asScalar(arg, call.at));
}

/** The indices of all axes, among which `needed` must be. */
function axesOf(call: Call, needed = 0): number[] {
  if (needed >= call.dimension) {
    const name = axisNames[needed];
    const lack = call.dimension === 0 ? 'there is no "domain"' : `the domain has no ${name} axis`;
    const remedy = `Add ${name} under "domain", or remove this term.`;
    throw refusal(call.at, `${call.name}(…) acts along ${name}, but ${lack}.`, remedy);
  }
  return Array.from({ length: call.dimension }, (_, axis) => axis);
}

function partialDerivative([operand]: Expression[], call: Call): Expression {
  if (call.isTree) {
    const remedy = 'Along the cable, write laplacian(u) or div(D*grad(u)).';
    throw refusal(call.at, `${call.name}(…) has no meaning on a morphology.`, remedy);
  }
  const axes = [...call.name.slice(1)].map((letter) => axisNames.indexOf(letter));
  return axesOf(call, Math.max(...axes)).reduceRight((inner, axis) => {
    const order = axes.filter((written) => written === axis).length;
    return order === 0 ? inner : call.derive(inner, axis, order);
  }, operand);
}

function laplacian([operand]: Expression[], call: Call): Expression {
  return add(...axesOf(call).map((axis) => call.derive(operand, axis, 2)));
}

function gradient([operand]: Expression[], call: Call): Value {
  return axesOf(call).map((axis) => call.derive(operand, axis, 1));
}

function divergence([operand]: readonly Value[], call: Call): Expression {
  const components = asVector(operand, call.at, axesOf(call).length);
  return add(...components.map((component, axis) => call.derive(component, axis, 1)));
}

function nonlocal(args: Expression[], call: Call): Expression {
  call.require('nonlocal');
  return { kind: 'operator', name: call.name, args };
}

function fractionalLaplacian(args: Expression[], call: Call): Expression {
  axesOf(call);
  const node = nonlocal(args, call);
  const alpha = call.valueOf(args[1]);
  if (alpha !== undefined && !(alpha > 0)) {
    const reason = `The order of a fractional Laplacian must be positive, not ${alpha}.`;
    throw refusal(call.at, reason, 'An order of 2 is the ordinary Laplacian.');
  }
  return node;
}

function draw(name: string, args: Expression[], call: Call): Expression {
  call.require('random');
  return { kind: 'operator', name, args, stream: call.newStream() };
}

const builtIns = new Map<string, BuiltIn>([
  ['laplacian', onScalars(1, laplacian)],
  ['grad', onScalars(1, gradient)],
  ['div', { arity: [1, 1], build: divergence }],
  ['dot', { arity: [2, 2], build: ([a, b], call) => dot(a, b, call.at) }],
  ['fractional_laplacian', onScalars(2, fractionalLaplacian)],
  ['mean', onScalars(1, nonlocal)],
  ['firing_rate', onScalars(2, nonlocal)],
  ['normal', onScalars(2, (args, call) => draw('normal', args, call))],
  ['uniform', onScalars(2, (args, call) => draw('uniform', args, call))],
  ['random', onScalars(0, (_, call) => draw('uniform', [constant(0), constant(1)], call))],
  ...constraintOperators,
]);

const derivativeName = new RegExp(`^d[xyz]{1,${limits.derivativeOrder}}$`);

export function findBuiltIn(name: string): BuiltIn | undefined {
  if (derivativeName.test(name)) return onScalars(1, partialDerivative);
  const pointwise = pointwiseFunctions.get(name);
  if (!pointwise) return builtIns.get(name);
  return { arity: pointwise.arity, build: (args, call) => pointwise.build(scalars(args, call)) };
}

export function builtInNames(): string[] {
  return [...pointwiseFunctions.keys(), ...builtIns.keys(), 'dx', 'dy', 'dz', 'dxx', 'dyy', 'dzz'];
}

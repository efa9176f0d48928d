import type { Expression, Problem } from '@nagumo/core';
import { constant, evaluate, fold, substitute, withArguments } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';

export function withParameters(formula: Expression, { parameters }: Problem): Expression {
  return substitute(formula, (name) =>
    Object.hasOwn(parameters, name) ? constant(parameters[name]) : undefined,
  );
}

function computeNode(node: Expression, args: Float64Array[], out: Float64Array): void {
  const [a, b = a, c = a] = args;
  if (node.kind !== 'apply') {
    for (let i = 0; i < out.length; i++) {
      const constants = args.map((arg) => constant(arg[i]));
      out[i] = evaluate(withArguments(node, constants), {});
    }
  } else if (node.operation === 'add') {
    for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  } else if (node.operation === 'subtract') {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  } else if (node.operation === 'multiply') {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  } else {
    const operation = operations[node.operation];
    for (let i = 0; i < out.length; i++) out[i] = operation(a[i], b[i], c[i]);
  }
}

/**
 * Binds formulas to an array of `count` values for each variable. Each call evaluates them at what
 * the arrays then hold, and overwrites the results of the call before.
 */
export function bindFormulas(
  formulas: readonly Expression[],
  variables: ReadonlyMap<string, Float64Array>,
  count: number,
): () => Float64Array[] {
  const program: (() => void)[] = [];
  const known = new Map<Expression, Float64Array>();
  function bind(node: Expression, args: Float64Array[]): Float64Array {
    const given = node.kind === 'symbol' && variables.get(node.name);
    if (given) return given;
    const out = new Float64Array(count);
    if (node.kind === 'constant') return out.fill(node.value);
    program.push(() => computeNode(node, args, out));
    return out;
  }
  const results = formulas.map((formula) => fold(formula, bind, known));
  return () => {
    for (const instruction of program) instruction();
    return results;
  };
}

/** Formulas at all combinations of the variables' values, the first variable fastest. */
export function onProductGrid(
  formulas: readonly Expression[],
  lines: ReadonlyMap<string, Float64Array>,
): Float64Array[] {
  const count = [...lines.values()].reduce((total, line) => total * line.length, 1);
  const variables = new Map<string, Float64Array>();
  let stride = 1;
  for (const [name, line] of lines) {
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = line[Math.floor(i / stride) % line.length];
    variables.set(name, values);
    stride *= line.length;
  }
  return bindFormulas(formulas, variables, count)();
}

// A wiener parameter is N(0, 1)/√dt, held for a step: so x′ = f + g·w is dx = f dt + g dW.
import type { Expression } from '@nagumo/core';
import {
  add,
  constant,
  differentiate,
  fold,
  multiply,
  substitute,
  symbolsOf,
} from '@nagumo/equations';
import { isNoisy, type Model } from './model.js';
import type { Declared } from './names.js';
import { unsupported } from './source.js';

export interface Rate {
  readonly drift: Expression;
  /** By wiener parameter. */
  readonly amplitudes: ReadonlyMap<string, Expression>;
}

/** Of a tree as a polynomial in the sources; Infinity if it is none. */
function degree(tree: Expression, sources: readonly string[]): number {
  return fold<number>(tree, (node, degrees) => {
    if (node.kind === 'symbol') return sources.includes(node.name) ? 1 : 0;
    const highest = Math.max(0, ...degrees);
    const operation = node.kind === 'apply' ? node.operation : '';
    if (highest === 0 || ['add', 'subtract', 'negate'].includes(operation)) return highest;
    if (operation === 'multiply') return degrees[0] + degrees[1];
    if (operation === 'divide' && degrees[1] === 0) return highest;
    return operation === 'if' && degrees[0] === 0 ? highest : Infinity;
  });
}

export function rateOf(variable: Declared<'variable'>, model: Model): Rate {
  const { formulas, dependencies } = model;
  const written = formulas.bodyOf(variable);
  if (!isNoisy(model, dependencies.of(written))) return { drift: written, amplitudes: new Map() };

  const whole = dependencies.expand(
    written,
    (declared, args) =>
      isNoisy(model, dependencies.ofNamed(declared)) ||
      args.some((arg) => isNoisy(model, symbolsOf(arg))),
  );
  const sources = [...symbolsOf(whole)].filter((name) => isNoisy(model, [name]));
  if (degree(whole, sources) > 1) {
    const remedy = 'Write the equation as f + g*w, where neither f nor g holds a wiener parameter.';
    throw unsupported(variable.body.trim(), 'nonlinear functions of wiener parameters', remedy);
  }
  return {
    drift: substitute(whole, (name) => (sources.includes(name) ? constant(0) : undefined)),
    amplitudes: new Map(sources.map((source) => [source, differentiate(whole, source)])),
  };
}

/**
 * Any method but Euler's follows the state while the noise is held, and so tends to Stratonovich's
 * solution (Wong and Zakai 1965). In Itô's form, the drift of xᵢ gains ½ Σⱼₖ gₖⱼ ∂gᵢⱼ/∂xₖ.
 */
export function stratonovichDrift(
  { drift, amplitudes }: Rate,
  rates: ReadonlyMap<string, Rate>,
  model: Model,
): Expression {
  const terms = [...amplitudes].flatMap(([source, amplitude]) => {
    const whole = model.dependencies.expand(amplitude, () => true);
    return [...symbolsOf(whole)].map((variable) => {
      const along = rates.get(variable)?.amplitudes.get(source);
      return along ? multiply(along, differentiate(whole, variable)) : constant(0);
    });
  });
  return add(drift, multiply(1 / 2, add(...terms)));
}

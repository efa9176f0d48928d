// What the operator signs mean.
import type { Expression } from '@nagumo/core';
import type { Origin } from '../origin.js';
import { apply, divide, negate } from '../tree/build.js';
import { power } from './functions.js';
import { asScalar, mapScalars, product, sum, type Value } from './values.js';

/** Signs that stand for a built-in, whatever names the user has taken. */
export const builtInSigns: ReadonlyMap<string, string> = new Map([
  ['√', 'sqrt'],
  ['∇', 'grad'],
  ['∇²', 'laplacian'],
  ['∇·', 'div'],
]);

export function applySign(sign: string, args: readonly Value[], at: Origin): Value {
  const [a, b] = args;
  switch (sign) {
    case '+':
      return sum('add', a, b, at);
    case '-':
      return args.length === 1 ? mapScalars(a, negate) : sum('subtract', a, b, at);
    case '*':
      return product(a, b, at);
    case '/':
      return mapScalars(a, (item) => divide(item, asScalar(b, at)));
    case '^':
      return power(asScalar(a, at), asScalar(b, at));
    case 'not':
      return apply('not', asScalar(a, at));
    default:
      return apply(sign === 'and' ? 'and' : 'or', asScalar(a, at), asScalar(b, at));
  }
}

const comparisons: Record<string, (a: Expression, b: Expression) => Expression> = {
  '<': (a, b) => apply('less', a, b),
  '<=': (a, b) => apply('lessOrEqual', a, b),
  '>': (a, b) => apply('less', b, a),
  '>=': (a, b) => apply('lessOrEqual', b, a),
  '==': (a, b) => apply('equal', a, b),
  '!=': (a, b) => apply('not', apply('equal', a, b)),
};

/** a < b <= c holds when a < b and b <= c. */
export function compareChain(signs: readonly string[], args: readonly Value[], at: Origin): Value {
  const operands = args.map((arg) => asScalar(arg, at));
  const links = signs.map((sign, i) => comparisons[sign](operands[i], operands[i + 1]));
  return links.reduce((all, link) => apply('and', all, link));
}

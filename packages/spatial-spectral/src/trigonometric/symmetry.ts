import type { AxisBasis, Expression, Operation, Parity, Problem } from '@nagumo/core';
import { fold } from '@nagumo/equations';

const ODD_FUNCTIONS: readonly Operation[] = [
  'negate',
  'sign',
  'sin',
  'tan',
  'asin',
  'atan',
  'sinh',
  'tanh',
  'erf',
];
const EVEN_FUNCTIONS: readonly Operation[] = ['abs', 'cos', 'cosh'];

const opposite = (parity: Parity): Parity => (parity === 'even' ? 'odd' : 'even');

function parityOfCall(node: Expression, args: readonly Parity[]): Parity | undefined {
  if (!args.includes('odd')) return 'even';
  if (node.kind !== 'apply') return undefined;
  const [a, b, c] = args;
  switch (node.operation) {
    case 'add':
    case 'subtract':
      return a === b ? a : undefined;
    case 'multiply':
    case 'divide':
      return a === b ? 'even' : 'odd';
    case 'if':
      return a === 'even' && b === c ? b : undefined;
    case 'power': {
      const exponent = node.args[1];
      if (exponent.kind !== 'constant' || !Number.isInteger(exponent.value)) return undefined;
      return exponent.value % 2 === 0 ? 'even' : 'odd';
    }
    default:
      if (ODD_FUNCTIONS.includes(node.operation)) return 'odd';
      return EVEN_FUNCTIONS.includes(node.operation) ? 'even' : undefined;
  }
}

/**
 * The basis in which a formula can be expanded, from the symmetry of each field about each wall.
 * Coordinates count as even: a coefficient is continued by its mirror image. Undefined if the
 * formula is neither even nor odd about some wall.
 */
export function basesOfFormula(
  problem: Problem,
  fieldBases: readonly (readonly AxisBasis[])[],
  formula: Expression,
): AxisBasis[] | undefined {
  function parityAbout(axis: number, side: 'lower' | 'upper'): Parity | undefined {
    return fold<Parity | undefined>(formula, (node, args) => {
      if (node.kind === 'symbol') {
        const basis =
          fieldBases[problem.fields.findIndex(({ name }) => name === node.name)]?.[axis];
        return typeof basis === 'object' ? basis[side] : 'even';
      }
      if (!args.every((parity) => parity !== undefined)) return undefined;
      if (node.kind === 'operator') return args[0];
      if (node.kind !== 'derivative') return parityOfCall(node, args);
      return node.axis === axis && node.order % 2 === 1 ? opposite(args[0]) : args[0];
    });
  }
  const bases = fieldBases[0].map((basis, axis) => {
    if (basis === 'fourier') return basis;
    const [lower, upper] = [parityAbout(axis, 'lower'), parityAbout(axis, 'upper')];
    return lower && upper && { ...basis, lower, upper };
  });
  return bases.every((basis) => basis !== undefined) ? bases : undefined;
}

export function basesAfterDerivative(
  bases: readonly AxisBasis[],
  orders: readonly number[],
): AxisBasis[] {
  return bases.map((basis, axis) =>
    basis === 'fourier' || orders[axis] % 2 === 0
      ? basis
      : { ...basis, lower: opposite(basis.lower), upper: opposite(basis.upper) },
  );
}

import { NagumoError, suggestName, type Expression } from '@nagumo/core';
import { contains, evaluate, parseExpression, symbolsOf } from '@nagumo/equations';
import type { IdentifyOptions } from '../options.js';

/** The average of x″ − (growth + saturation·x²)x′ + ω²x = √(2·noise) η over a period. */
const OSCILLATOR = {
  drift: 'growth*a/2 + saturation*a^3/8 + noise/(2*omega^2*a)',
  diffusion: 'noise/(2*omega^2)',
};

/** The Itô equation da = drift·dt + √(2·diffusion) dW. */
export interface Model {
  readonly drift: Expression;
  readonly diffusion: Expression;
  readonly text: { readonly drift: string; readonly diffusion: string };
  /** The variable is then the length of a vector in the plane, and so positive. */
  readonly isAmplitude: boolean;
  /** Whether the formulas are those of the Van der Pol oscillator. */
  readonly isOscillator: boolean;
  readonly variable: string;
  readonly parameters: readonly string[];
  readonly start: readonly number[];
  /** The angular frequency, once it is known. */
  readonly omega: number;
}

function parseFormula(role: string, text: string): Expression {
  let formula: Expression;
  try {
    formula = parseExpression(text);
  } catch (error) {
    if (!(error instanceof NagumoError)) throw error;
    const where = error.place ? `, at column ${error.place.column}` : '';
    const reason = `In the ${role}${where}: ${error.reason}`;
    throw new NagumoError('input', reason, { remedy: error.remedy });
  }
  if (contains(formula, ({ kind }) => kind === 'derivative' || kind === 'operator')) {
    throw new NagumoError('input', `The ${role} cannot hold derivatives, means or random numbers.`);
  }
  return formula;
}

function checkSymbols(symbols: readonly string[], variable: string, isAmplitude: boolean): void {
  const refuse = (reason: string, remedy: string): never => {
    throw new NagumoError('input', reason, { remedy });
  };
  if (symbols.includes('t')) {
    refuse('The drift and diffusion cannot depend on t.', 'Fit a drifting record in windows.');
  }
  if (isAmplitude && symbols.includes('x')) {
    refuse('The envelope is called a, not x.', 'To fit the signal itself, add --direct.');
  }
  if (!isAmplitude && symbols.includes('a') && !symbols.includes(variable)) {
    refuse('In a direct fit the signal is called x, not a.', 'Write the formulas in x.');
  }
}

export function modelOf({ direct, drift, diffusion, guess = {} }: IdentifyOptions): Model {
  if (direct && drift === undefined) {
    const remedy = 'Give one in x, such as "-k*(x - m)".';
    throw new NagumoError('input', 'A direct fit needs a drift.', { remedy });
  }
  const isAmplitude = !direct;
  const variable = isAmplitude ? 'a' : 'x';
  const text = {
    drift: drift ?? OSCILLATOR.drift,
    diffusion: diffusion ?? (isAmplitude ? OSCILLATOR.diffusion : 'noise'),
  };
  const formulas = {
    drift: parseFormula('drift', text.drift),
    diffusion: parseFormula('diffusion', text.diffusion),
  };
  const symbols = [...new Set([...symbolsOf(formulas.drift), ...symbolsOf(formulas.diffusion)])];
  checkSymbols(symbols, variable, isAmplitude);
  const known = isAmplitude ? [variable, 'omega'] : [variable];
  const parameters = symbols.filter((name) => !known.includes(name));
  if (parameters.length === 0) {
    throw new NagumoError('input', 'The drift and diffusion have no parameter to fit.');
  }
  const stray = Object.keys(guess).find((name) => !parameters.includes(name));
  if (stray !== undefined) {
    const remedy = suggestName(stray, parameters);
    throw new NagumoError('input', `"${stray}" is no parameter of the model.`, { remedy });
  }
  return {
    ...formulas,
    text,
    isAmplitude,
    isOscillator: drift === undefined && diffusion === undefined,
    variable,
    parameters,
    start: parameters.map((name) => (Object.hasOwn(guess, name) ? guess[name] : 1)),
    omega: NaN,
  };
}

/** A formula of the model at a few points. */
export function valuesOf(
  { variable, parameters, omega }: Model,
  formula: Expression,
  theta: readonly number[],
  points: ArrayLike<number>,
): Float64Array {
  const scope: Record<string, number> = { omega };
  parameters.forEach((name, k) => (scope[name] = theta[k]));
  return Float64Array.from(points).map((point) => {
    scope[variable] = point;
    return evaluate(formula, scope);
  });
}

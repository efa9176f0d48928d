import type { Origin } from '../origin.js';
import type { Syntax } from './syntax.js';

/** `nonlocal` is whatever needs other points: derivatives of fields, fractional powers, means. */
export type Ingredient = 'axis' | 'time' | 'field' | 'nonlocal' | 'random';

/** What a formula may hold, besides numbers and parameters, in one role. */
export interface Usage {
  readonly allows: readonly Ingredient[];
  /** The same as a sentence, for the remedy of an error. */
  readonly rule: string;
  /** A formula that stands for a field or for the time. */
  readonly meaningOf?: (name: string, at: Origin) => Syntax | undefined;
}

export const constantUsage: Usage = {
  allows: [],
  rule: 'It must be a constant. A formula that varies belongs under "definitions".',
};

export const equationUsage: Usage = {
  allows: ['axis', 'time', 'field', 'nonlocal'],
  rule: 'Random numbers belong under "initial"; for a random force, use "noise".',
};

export const anyUsage: Usage = { allows: [...equationUsage.allows, 'random'], rule: '' };

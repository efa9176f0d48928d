import { NagumoError, type Expression, type Problem } from '@nagumo/core';
import { constant, parseExpression, symbolsOf } from '@nagumo/equations';
import { isPointwise } from '@nagumo/numerics/internal';
import { demandField } from '../arguments.js';

/** Terms that are added to the rates of some fields, as text. */
export type Perturbation = Readonly<Record<string, string>>;

/** What a kind of perturbation may use beside the problem's own names. */
export interface Vocabulary {
  readonly kind: string;
  readonly names: readonly string[];
  /** How to use them, as a sentence. */
  readonly hint: string;
}

/** A formula for each field, 0 where none is given. */
export function parsePerturbation(
  problem: Problem,
  terms: Perturbation,
  { kind, names, hint }: Vocabulary,
): Expression[] {
  const own = [
    ...Object.keys(problem.parameters),
    ...[...problem.fields, ...problem.axes].map(({ name }) => name),
  ];
  const taken = names.find((name) => own.includes(name));
  if (taken !== undefined) {
    throw new NagumoError('input', `A ${kind} needs the name "${taken}", which the problem uses.`, {
      remedy: 'Rename it there.',
    });
  }
  const formulas = problem.fields.map(() => constant(0));
  for (const [name, text] of Object.entries(terms)) {
    const refuse = (reason: string, remedy = hint): never => {
      throw new NagumoError('input', `In the ${kind} of ${name}, "${text}": ${reason}`, { remedy });
    };
    const field = demandField(problem, name);
    try {
      formulas[field] = parseExpression(text, [...own, ...names, 't'], {
        dimension: problem.axes.length,
      });
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      refuse(error.reason, `${error.remedy ?? ''} ${hint}`.trim());
    }
    if (!isPointwise(formulas[field]))
      refuse('It must act node by node, without derivatives, means or random numbers.');
    if (!names.includes('t') && symbolsOf(formulas[field]).has('t'))
      refuse('It cannot depend on t.');
  }
  return formulas;
}

import type { Expression, Problem } from '@nagumo/core';
import { constant, fold, format } from '@nagumo/equations';
import { createNumbering } from '@nagumo/equations/internal';
import { symbol, withArguments } from '@nagumo/equations';

/** A number that belongs to the whole population. Formulas know it by its `symbol`. */
export type Statistic = {
  readonly symbol: string;
  /** As it was written, or an output's name. */
  readonly label: string;
  /** Whether the equations or the noise depend on it; otherwise it is only reported. */
  readonly couples: boolean;
} & (
  | { readonly kind: 'mean'; readonly of: Expression }
  /** The share of the members for which `of` rose through the threshold in the last step, over its length. */
  | { readonly kind: 'firing-rate'; readonly of: Expression; readonly threshold: Expression }
);

/** dxᵢ = driftᵢ dt + Σⱼ amplitudes[i][j] dWⱼ, in the fields, parameters, `t` and statistics. */
export interface PopulationModel {
  readonly names: readonly string[];
  readonly drift: readonly Expression[];
  readonly sources: readonly string[];
  readonly amplitudes: readonly (readonly Expression[])[];
  /** One may use those before it. The outputs come last, each as its mean. */
  readonly statistics: readonly Statistic[];
}

/** Why no method could take this as a population, if so. */
export function notPopulation(problem: Problem): string | undefined {
  if (problem.axes.length > 0) return 'a population is made of single cells, so remove "domain"';
  const isFormula = problem.fields.every(({ initial }) => initial.kind !== 'values');
  return isFormula ? undefined : 'needs a formula for each initial value';
}

export function populationModel(problem: Problem): PopulationModel {
  const { fields, outputs = [] } = problem;
  const numbering = createNumbering();
  const found = new Map<number | string, Statistic>();
  const nextSymbol = (): string => `#statistic ${found.size}`;

  const withSymbols = (formula: Expression): Expression =>
    fold<Expression>(formula, (node, args) => {
      if (node.kind !== 'operator') return withArguments(node, args);
      const key = numbering(node);
      const common = { symbol: nextSymbol(), label: format(node), couples: true, of: args[0] };
      const statistic: Statistic =
        found.get(key) ??
        (node.name === 'mean'
          ? { ...common, kind: 'mean' }
          : { ...common, kind: 'firing-rate', threshold: args[1] });
      found.set(key, statistic);
      return symbol(statistic.symbol);
    });

  const sources = [...new Set(fields.flatMap(({ noise }) => Object.keys(noise ?? {})))];
  const drift = fields.map(({ equation }) => withSymbols(equation));
  const amplitudes = fields.map(({ noise = {} }) =>
    sources.map((source) =>
      Object.hasOwn(noise, source) ? withSymbols(noise[source]) : constant(0),
    ),
  );
  for (const { name, formula } of outputs) {
    found.set(name, {
      symbol: nextSymbol(),
      label: name,
      couples: false,
      kind: 'mean',
      of: formula,
    });
  }
  const names = fields.map(({ name }) => name);
  return { names, drift, sources, amplitudes, statistics: [...found.values()] };
}

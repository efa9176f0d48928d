import type { Expression, Problem } from '@nagumo/core';
import { add, constant, multiply, substitute, symbolsOf } from '@nagumo/equations';
import { populationModel } from '@nagumo/numerics/internal';
import { drawsIn, startFormulas } from '../formulas/gaussian.js';
import { separate, type Product } from '../formulas/separate.js';
import { withParameters } from '../formulas/values.js';
import type { Settings } from './settings.js';
import type { Wall } from './walls.js';

/** −∂ᵢ(sum·W) for one field i; ∂ᵢ∂ⱼ(sum·W) for two, which are listed once and may be the same. */
export interface Flux {
  readonly along: readonly string[];
  readonly sum: readonly Product[];
}

/** The Fokker-Planck equation of a problem, with the parameters put in. */
export interface Equation {
  readonly names: readonly string[];
  readonly drift: readonly Expression[];
  readonly amplitudes: readonly (readonly Expression[])[];
  readonly fluxes: readonly Flux[];
  readonly walls: readonly Wall<Product>[];
  readonly outputs: readonly (readonly Product[])[];
  readonly starts: ReadonlyMap<string, Expression>;
  /** Fields whose starts share random draws. */
  readonly startGroups: readonly (readonly string[])[];
  /** Sets of fields that stay independent of each other. */
  readonly blocks: readonly (readonly string[])[];
}

/** The names in connected sets, where each link joins what it lists. */
function connected(names: readonly string[], links: readonly (readonly string[])[]): string[][] {
  let sets = names.map((name) => [name]);
  for (const link of links) {
    const touched = sets.filter((set) => set.some((name) => link.includes(name)));
    const joined = names.filter((name) => touched.some((set) => set.includes(name)));
    sets = sets.flatMap((set) =>
      set === touched[0] ? [joined] : touched.includes(set) ? [] : [set],
    );
  }
  return sets;
}

const factorsIn = (sum: readonly Product[]): Expression[] => sum.flatMap(({ factors }) => factors);
const variablesIn = (sum: readonly Product[]): string[] =>
  factorsIn(sum).flatMap((factor) => [...symbolsOf(factor)]);

/** Of the fluxes and the outputs. */
export const factorsOf = ({ fluxes, outputs }: Equation): Expression[] =>
  factorsIn([...fluxes.flatMap(({ sum }) => sum), ...outputs.flat()]);

/** The factors of the fluxes that must be fitted. */
export const inseparableIn = ({ fluxes }: Equation): Expression[] =>
  factorsIn(fluxes.flatMap(({ sum }) => sum)).filter((factor) => symbolsOf(factor).size > 1);

/** Of the fluxes and the walls' data. */
export const coefficientsOf = ({ fluxes, walls }: Equation): Expression[] =>
  factorsIn([...fluxes.flatMap(({ sum }) => sum), ...walls.flatMap(({ data }) => data)]);

export const dependsOnTime = (equation: Equation): boolean =>
  coefficientsOf(equation).some((factor) => symbolsOf(factor).has('t'));

/** Whether any wall has data other than zero. */
export const hasWallData = (walls: Equation['walls']): boolean =>
  walls.some(({ data }) => data.length > 0);

export const diffuses = ({ fluxes }: Equation, name: string): boolean =>
  fluxes.some(({ along }) => along[0] === name && along[1] === name);

function fluxesOf({
  names,
  drift,
  amplitudes,
}: Pick<Equation, 'names' | 'drift' | 'amplitudes'>): Flux[] {
  const fluxes = drift.map((formula, i): Flux => ({ along: [names[i]], sum: separate(formula) }));
  amplitudes.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      // Dᵢⱼ = ½ Σₛ gᵢₛ gⱼₛ, and Dⱼᵢ is the same again.
      const intensity = add(...row.map((g, source) => multiply(g, amplitudes[j][source])));
      const sum = separate(multiply(i === j ? 0.5 : 1, intensity));
      fluxes.push({ along: [names[i], names[j]], sum });
    }
  });
  return fluxes.filter(({ sum }) => sum.length > 0);
}

function wallsOf(problem: Problem): Wall<Product>[] {
  return problem.fields.flatMap(({ name: field, bounds, boundary }) =>
    [boundary?.min, boundary?.max].flatMap((condition, end) => {
      if (!condition || !bounds) return [];
      const onWall = substitute(withParameters(condition.data, problem), (name) =>
        name === field ? constant(bounds[end]) : undefined,
      );
      return [{ field, end, kind: condition.kind, data: separate(onWall) }];
    }),
  );
}

export function equationOf(problem: Problem, { form, stationary }: Settings): Equation {
  const model = populationModel(problem);
  const { names } = model;
  const numeric = (formula: Expression): Expression => withParameters(formula, problem);
  const drift = model.drift.map(numeric);
  const amplitudes = model.amplitudes.map((row) => row.map(numeric));
  const fluxes = fluxesOf({ names, drift, amplitudes });

  const formulas = startFormulas(problem);
  const sharing = drawsIn(formulas).map((draw) =>
    names.filter((_, field) => symbolsOf(formulas[field]).has(draw)),
  );
  const startGroups = connected(names, sharing);
  const links = fluxes.map(({ along, sum }) => [...along, ...variablesIn(sum)]);
  const walls = wallsOf(problem);
  // What enters through a wall does not share the other fields' history.
  const splits = form === 'weak' && !hasWallData(walls);
  return {
    names,
    drift,
    amplitudes,
    fluxes,
    walls,
    outputs: model.statistics.map(({ of }) => separate(numeric(of))),
    starts: new Map(names.map((name, field) => [name, formulas[field]])),
    startGroups,
    blocks: splits ? connected(names, [...links, ...(stationary ? [] : sharing)]) : [names],
  };
}

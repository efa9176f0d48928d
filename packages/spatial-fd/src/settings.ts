import type { OptionSpec, Problem } from '@nagumo/core';
import {
  linearOption,
  nodesOption,
  placementOf,
  type NodePlacement,
} from '@nagumo/numerics/internal';

const ADVECTION = ['auto', 'central', 'upwind'] as const;
const FITTING = ['fixed', 'model', 'estimate', 'paper'] as const;

export type Fitting = (typeof FITTING)[number];

export const options: Readonly<Record<string, OptionSpec>> = {
  order: { summary: 'the order of the differences', takes: [2, 4, 6] },
  nodes: nodesOption,
  linear: linearOption,
  advection: {
    summary:
      'central differences, limited upwind ones, or a blend by the cell Péclet number (auto)',
    takes: ADVECTION,
  },
  fitting: { summary: 'where the trigonometrically fitted stencil gets its μ', takes: FITTING },
  wavenumber: {
    summary: 'the fixed μ of the fitted stencil, for all axes or for each',
    takes: 'number or list of numbers',
  },
};

/** The options, with their defaults. */
export interface Settings {
  readonly order: number;
  readonly placement: NodePlacement;
  readonly advection: (typeof ADVECTION)[number];
  readonly fitting?: Fitting;
  /** By axis, if given. */
  readonly wavenumbers?: readonly number[];
}

export function settingsOf(problem: Problem): Settings {
  const { order, advection, fitting, wavenumber } = problem.solver;
  const forAll = typeof wavenumber === 'number' ? problem.axes.map(() => wavenumber) : undefined;
  const given = typeof wavenumber === 'object' ? wavenumber : forAll;
  return {
    order: typeof order === 'number' ? order : 2,
    placement: placementOf(problem),
    advection: ADVECTION.find((name) => name === advection) ?? 'auto',
    fitting: FITTING.find((name) => name === fitting) ?? (given && 'fixed'),
    wavenumbers: given,
  };
}

/** Whether μ is taken from the state, which makes diffusion nonlinear. */
export const followsState = ({ fitting }: Settings): boolean =>
  fitting !== undefined && fitting !== 'fixed';

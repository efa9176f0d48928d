import type { OptionSpec, Problem } from '@nagumo/core';

export const fractionalSymbolOption: OptionSpec = {
  summary: 'the fractional Laplacian as −|k|^α (isotropic, the default) or as −Σ|kᵢ|^α (per-axis)',
  takes: ['isotropic', 'per-axis'],
};

/** The values of `fractional-scheme` that take a one-dimensional difference along each axis. */
export const AXIS_SCHEMES = ['centred', 'grunwald', 'riesz', 'caputo'] as const;

/** Whether the solver's keys make `fractional_laplacian` a sum of operators along the axes. */
export function isPerAxis({ solver }: Problem): boolean {
  const isAxisScheme = AXIS_SCHEMES.some((scheme) => scheme === solver['fractional-scheme']);
  return isAxisScheme || solver['fractional-symbol'] === 'per-axis';
}

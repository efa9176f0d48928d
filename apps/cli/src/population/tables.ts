import type { PopulationFrame } from '@nagumo/numerics';

type Row = readonly (number | string)[];
type Cell = readonly [heading: string, value: number];

const cellsOf = (values: Readonly<Record<string, number>> = {}, prefix = ''): Cell[] =>
  Object.entries(values).map(([name, value]) => [prefix + name, value]);

export function momentCells(frame: PopulationFrame): Cell[] {
  const names = Object.keys(frame.mean);
  const covariances = names.flatMap((a, i) =>
    names
      .slice(i + 1)
      .map((b, j): Cell => [
        `covariance ${a} ${b}`,
        frame.covariance[i * names.length + i + 1 + j],
      ]),
  );
  return [
    ['t', frame.time],
    ...cellsOf(frame.mean, 'mean '),
    ...cellsOf(frame.variance, 'variance '),
    ...(frame.covariance.length > 0 ? covariances : []),
    ...cellsOf(frame.errors?.mean, 'error of mean '),
    ...cellsOf(frame.errors?.variance, 'error of variance '),
    ...cellsOf(frame.statistics),
    ...cellsOf(frame.figures),
  ];
}

export const MARGINAL_COLUMNS = ['t', 'field', 'value', 'density'];

/** Seven digits are far more than a density in bins is good for. */
export function marginalRows({ time, marginals }: PopulationFrame): Row[] {
  return marginals
    .filter(({ fields }) => fields.length === 1)
    .flatMap(({ fields: [field], ranges: [[low, high]], density }) =>
      Array.from(density, (value, bin) => [
        time,
        field,
        low + ((high - low) * (bin + 0.5)) / density.length,
        Number(value.toPrecision(7)),
      ]),
    );
}

export function particleTable({
  mean,
  covariance,
  particles,
}: PopulationFrame): { columns: string[]; rows: Row[] } | undefined {
  if (!particles) return undefined;
  const { weights, centres } = particles;
  const covariances = covariance.length > 0 ? particles.covariances : undefined;
  const names = Object.keys(mean);
  const d = names.length;
  const pairs = covariances ? names.flatMap((a) => names.map((b) => `covariance ${a} ${b}`)) : [];
  const rows = Array.from(weights, (weight, n) => [
    weight,
    ...centres.subarray(n * d, (n + 1) * d),
    ...(covariances?.subarray(n * d * d, (n + 1) * d * d) ?? []),
  ]);
  return { columns: ['weight', ...names, ...pairs], rows };
}

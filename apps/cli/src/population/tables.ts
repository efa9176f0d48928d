import type { PopulationFrame } from '@nagumo/numerics';

type Row = readonly (number | string)[];
type Cell = readonly [heading: string, value: number];

const cellsOf = (values: Readonly<Record<string, number>> = {}, prefix = ''): Cell[] =>
  Object.entries(values).map(([name, value]) => [prefix + name, value]);

/** Those above the diagonal. */
function covarianceCells(names: readonly string[], matrix: Float64Array): Cell[] {
  const d = names.length;
  return names.flatMap((a, i) =>
    names.flatMap((b, j): Cell[] => (j > i ? [[`covariance ${a} ${b}`, matrix[i * d + j]]] : [])),
  );
}

export function momentCells(frame: PopulationFrame): Cell[] {
  const covariances = covarianceCells(Object.keys(frame.mean), frame.covariance);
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

/** Gaussians have their spread too, unless the frame has too many fields for covariances. */
export function particleTable({
  mean,
  covariance,
  particles,
}: PopulationFrame): { columns: string[]; rows: Row[] } | undefined {
  if (!particles) return undefined;
  const { weights, centres, covariances } = particles;
  const names = Object.keys(mean);
  const d = names.length;

  function spreadCells(n: number): Cell[] {
    if (!covariances || covariance.length === 0) return [];
    const matrix = covariances.subarray(n * d * d, (n + 1) * d * d);
    const singularValues = particles?.singularValues?.subarray(n * d, (n + 1) * d) ?? [];
    return [
      ...names.map((name, i): Cell => [`variance ${name}`, matrix[i * (d + 1)]]),
      ...covarianceCells(names, matrix),
      ...Array.from(singularValues, (value, k): Cell => [`singular value ${k + 1}`, value]),
    ];
  }

  const rows = Array.from(weights, (weight, n) => [
    weight,
    ...centres.subarray(n * d, (n + 1) * d),
    ...spreadCells(n).map(([, value]) => value),
  ]);
  return { columns: ['weight', ...names, ...spreadCells(0).map(([heading]) => heading)], rows };
}

import { modelOf, populate, problemOf } from '#test-support';

export const follow = (source, solver = {}, options = {}) =>
  populate(problemOf(source, { population: 'appd', ...solver }), options);

export const followModel = (name, set = {}, solver = {}, options = {}) =>
  populate(modelOf(name, set, { population: 'appd', dt: 0.05, ...solver }), options);

/** Coupled Van der Pol at t = 5 and 10 by a Fourier solution of the Fokker-Planck equation. */
const VAN_DER_POL = [
  [-1.36703, -1.40882, 0.13026, 0.21052],
  [-1.04657, 1.72717, 0.97724, 0.1457],
];

/** The worst error of the means and variances. */
export async function vanDerPol(solver, options = {}) {
  const run = await followModel(
    'van-der-pol-population',
    { 'time.end': 10, 'time.every': 5 },
    solver,
    options,
  );
  const errors = run.frames
    .slice(1)
    .flatMap(({ mean, variance }, k) =>
      [mean.x1, mean.x2, variance.x1, variance.x2].map((value, i) =>
        Math.abs(value - VAN_DER_POL[k][i]),
      ),
    );
  return { ...run, errors, error: Math.max(...errors) };
}

export const total = (values) => [...values].reduce((sum, value) => sum + value, 0);

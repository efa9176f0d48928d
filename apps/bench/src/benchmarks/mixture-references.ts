// The first field's mean at t = 1, 2, … for the built-in populations, from independent programs.

/** The Fokker-Planck equation on 128² Fourier modes, right to about 1e-5. */
// prettier-ignore
export const VAN_DER_POL = [
  1.55679, 0.27987, -2.17295, -1.99252, -1.36704,
  0.37469, 2.19683, 1.87321, 1.11363, -1.04657,
];

/** In mV, from 204,800 paths by stochastic Heun with steps of 0.01. Sampling error: about 0.06. */
// prettier-ignore
export const INHIBITED = [
  9.13, 38.11, 46.09, 20.32, -0.12, 12.34, 14.34, 3.05, -4.07, -2.60,
  -0.20, 0.93, 1.77, 3.52, 6.54, 12.31, 12.81, 6.73, 3.75, 8.05,
  18.83, 12.95, 2.62, 2.24, 11.29, 15.59, 6.68, 0.69, 3.88, 14.37,
  11.02, 2.65, 1.92, 8.98, 16.61, 8.86, 1.25, 3.45, 15.74, 13.64,
];

/** Likewise, with Vc = 50 and k = 4e-5. Sampling error: about 0.05. */
// prettier-ignore
export const EXCITED = [
  9.18, 99.23, 65.04, 17.93, -10.00, -8.95, -7.48, -5.67, -3.64, -1.52,
  0.55, 2.54, 4.59, 9.54, 46.92, 69.26, 21.67, -9.73, -8.87, -7.38,
  -5.57, -3.53, -1.42, 0.64, 2.62, 4.84, 10.79, 54.15, 64.94, 17.87,
  -9.76, -8.74, -7.22, -5.38, -3.33, -1.22, 0.83, 2.81, 5.15, 12.11,
];

/** With c = 0.3: the mean of two runs of 307,000 paths, which were 0.13 apart. */
// prettier-ignore
export const STRONGLY_INHIBITED = [
  9.13, 14.98, 17.66, 9.73, 4.37, 12.76, 16.24, 6.61, -0.19, 3.04,
  11.16, 5.10, 0.16, 2.08, 4.50, 3.97, 2.60, 6.32, 5.41, 6.12,
  3.32, 7.03, 8.74, 8.99, 3.09, 5.01, 9.59, 10.48, 3.32, 2.91,
  6.19, 8.66, 3.56, 2.93, 4.85, 7.57, 3.70, 3.89, 5.97, 8.66,
];

import type { Model } from '../model.js';

/** Prey u and predator v, spreading by the operator that `spread` writes for a field. */
const equationsWith = (spread: (field: string) => string): string => `\
equations:
  u: Du*${spread('u')} + u*(1 - u) - u*v/(u + beta)
  v: Dv*${spread('v')} + alpha*u*v/(u + beta) - sigma*v`;

const diffusing = equationsWith((field) => `laplacian(${field})`);
const jumping = equationsWith((field) => `fractional_laplacian(${field}, order)`);

export const holling: Model = {
  name: 'holling',
  summary: '1-D: predator and prey oscillate, and chaos spreads from where they start near rest',
  text: `\
# Owolabi and Pindza (2022), equations 35 and 39, on the interval that the data's roots suggest.
# The species coexist at u = beta sigma/(alpha - sigma), v = (1 - u)(u + beta). That state
# oscillates for beta < (alpha - sigma)/(alpha + sigma); it has no Turing instability.
# The paper starts from v0 = 0.8; with 0.32, both roots of the tilt start at coexistence.
title: Holling's type II predator and prey
parameters: { alpha: 1, beta: 0.2, sigma: 0.5, Du: 1, Dv: 1, v0: 0.32 }
definitions:
  tilt: 1e-7*(x - 1200)*(x - 2800)
${diffusing}
domain: { x: [0, 4000] }
grid: 4096
boundary: no-flux
initial: { u: 0.2 + tilt, v: v0 + tilt }
time: { end: 1500, every: 3 }
solver: { tolerance: 1e-4 }
`,
};

export const holling2d: Model = {
  name: 'holling-2d',
  summary: '2-D: predators invade their prey, and leave irregular waves behind',
  text: `\
# Owolabi and Pindza (2022), equations 35 and 40; the paper gives no diffusivities. Differences keep
# the region ahead of the invasion free of rounding noise, which would grow there.
title: A predator's invasion
parameters: { alpha: 1, beta: 0.2, sigma: 0.5, Du: 0.005, Dv: 0.005 }
definitions:
  patch: exp(-20*((x - 0.5)^2 + (y - 0.5)^2))
${diffusing}
domain: { x: [-10, 10], y: [-10, 10] }
grid: 256
boundary: no-flux
initial: { u: 1 - patch, v: patch }
time: { end: 300, every: 5 }
solver: { space: fd, tolerance: 1e-4 }
`,
};

export const hollingFractional: Model = {
  name: 'holling-fractional',
  summary: '2-D: a predator that disperses by long jumps invades its prey',
  text: `\
# Owolabi and Atangana (2017), equations 4.3 and 4.4, whose sigma, beta and gamma are beta, alpha
# and sigma here. The paper's operator is fractional-symbol: per-axis; it gives no parameters.
title: Predator and prey with long jumps
parameters: { alpha: 2, beta: 0.4, sigma: 0.6, Du: 2e-4, Dv: 2e-4, order: 1.5 }
definitions:
  patch: exp(-20*((x - 0.5)^2 + (y - 0.5)^2))
${jumping}
domain: { x: [0, 1], y: [0, 1] }
grid: 128
boundary: no-flux
initial: { u: 1 - patch, v: patch }
time: { end: 100, every: 2 }
solver: { tolerance: 1e-4 }
`,
};

export const hollingFractional3d: Model = {
  name: 'holling-fractional-3d',
  summary: '3-D: predators and prey oscillate, starting from a patch in the middle of a cube',
  text: `\
# Owolabi and Atangana (2017), equations 4.3 and 4.5, with the letters of holling-fractional.
title: Predator and prey with long jumps, in space
parameters: { alpha: 2, beta: 0.4, sigma: 0.6, Du: 1e-4, Dv: 1e-4, order: 1.5 }
definitions:
  patch: exp(-10*((x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2))
${jumping}
domain: { x: [0, 1], y: [0, 1], z: [0, 1] }
grid: 48
boundary: no-flux
initial: { u: 1 - patch/2, v: patch/4 }
time: { end: 40, every: 1 }
solver: { tolerance: 1e-4 }
`,
};

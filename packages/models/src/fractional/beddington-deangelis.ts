import type { Model } from '../model.js';

const KINETICS = `\
equations:
  u: Du*fractional_laplacian(u, alpha) + sigma*u*(1 - u)*(beta + u + v) - u*v
  v: Dv*fractional_laplacian(v, alpha) + gamma*u*v - delta*v*(beta + u + v)`;

export const beddingtonDeAngelis: Model = {
  name: 'beddington-deangelis',
  summary: '2-D: predators and prey with long-range dispersal settle into a Turing pattern',
  text: `\
# The kinetics (4.1) and the initial state (4.4) of Owolabi and Atangana (2017), who give no
# parameters. With these, coexistence is unstable to patterns when Dv/Du > 33.72, whatever alpha.
title: Beddington-DeAngelis predator and prey
parameters: { sigma: 0.5, beta: 0.1, gamma: 1, delta: 0.3, Du: 0.0005, Dv: 0.04, alpha: 1.5 }
${KINETICS}
domain: { x: [-2, 2], y: [-2, 2] }
grid: 128
boundary: no-flux
initial:
  u: 1 - exp(-20*((x - 1/2)^2 + (y - 1/2)^2))
  v: exp(-20*((x - 1/2)^2 + (y - 1/2)^2))
time: { end: 1500, every: 25 }
`,
};

export const beddingtonDeAngelis3d: Model = {
  name: 'beddington-deangelis-3d',
  summary: '3-D: the same predators spread from a small ball',
  text: `\
# The kinetics (4.1) and the initial state (4.5) of Owolabi and Atangana (2017), who give no
# parameters.
title: Beddington-DeAngelis predator and prey in a cube
parameters: { sigma: 0.5, beta: 0.1, gamma: 1, delta: 0.3, Du: 0.0005, Dv: 0.04, alpha: 1.5 }
${KINETICS}
domain: { x: [-0.5, 1.5], y: [-0.5, 1.5], z: [-0.5, 1.5] }
grid: 40
boundary: no-flux
initial:
  u: 1 - 0.5*exp(-10*((x - 1/2)^2 + (y - 1/2)^2 + (z - 1/2)^2))
  v: 0.25*exp(-10*((x - 1/2)^2 + (y - 1/2)^2 + (z - 1/2)^2))
time: { end: 1000, every: 25 }
`,
};

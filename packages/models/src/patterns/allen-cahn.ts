import type { Model } from '../model.js';

const ENERGY = `\
outputs: # its mean times the size of the domain is the energy, which only falls
  energy_density: (u^2 - 1)^2/4 - K/2*u*fractional_laplacian(u, alpha)`;

export const fractionalAllenCahn: Model = {
  name: 'fractional-allen-cahn',
  summary: '1-D: fractional diffusion holds three interfaces that would otherwise merge',
  text: `\
# Zhai, Gui, Zhao and Feng (2014), problem 3. With alpha = 2 the three interfaces become one at
# t = 251. At 1.9 and below they are still there at t = 300.
title: Fractional Allen-Cahn
parameters: { K: 0.01, alpha: 1.5 }
equations:
  u: K*fractional_laplacian(u, alpha) + u - u^3
${ENERGY}
domain: { x: [-1, 1] }
grid: 200
boundary: no-flux
initial:
  u: sin(3*pi*x/2)*(cos(pi*x) - 1)/2
time: { end: 300, every: 2 }
`,
};

export const fractionalAllenCahn2d: Model = {
  name: 'fractional-allen-cahn-2d',
  summary: '2-D: noise separates into two phases, whose domains coarsen',
  text: `\
# The equation of Zhai, Gui, Zhao and Feng (2014), problem 3, from a random start.
# A smaller alpha gives thinner interfaces.
title: Fractional Allen-Cahn in the plane
parameters: { K: 0.003, alpha: 1.5 }
equations:
  u: K*fractional_laplacian(u, alpha) + u - u^3
${ENERGY}
domain: { x: [-1, 1], y: [-1, 1] }
grid: 160
boundary: no-flux
initial:
  u: uniform(-0.05, 0.05)
time: { end: 30, every: 0.5 }
solver: { tolerance: 1e-4 }
`,
};

// The test problems of Nie, Wan, Zhang and Liu (2008).
import type { Model } from '../model.js';

const MILD_GROWTH = `\
parameters: { D: 0.2, r: 0.1 }
equations:
  u: D*laplacian(u) + r*u`;

export const linearSquare: Model = {
  name: 'linear-square',
  summary: '2-D: two waves fade on a cylinder, with an exact solution',
  text: `\
# Nie, Wan, Zhang and Liu (2008), equation 61, but periodic in y as its solution demands:
# u = exp((r - D) t) (cos x + sin y). Their method is --space fd-one-sided --integrator ciif2.
title: Linear growth and diffusion on a square
${MILD_GROWTH}
domain: { x: [0, 2*pi], y: [0, 2*pi] }
grid: [41, 40]
boundary: { x: no-flux, y: periodic }
initial: { u: cos(x) + sin(y) }
time: { end: 1, every: 0.1 }
`,
};

export const linearCube: Model = {
  name: 'linear-cube',
  summary: '3-D: three waves fade in a closed box, with an exact solution',
  text: `\
# Nie, Wan, Zhang and Liu (2008), equation 63. The solution is
# u = exp((r - D) t) (cos x + cos y + cos z). Their method is --space fd --nodes vertices
# --integrator ciif2.
title: Linear growth and diffusion in a cube
${MILD_GROWTH}
domain: { x: [0, pi], y: [0, pi], z: [0, pi] }
grid: 21
boundary: no-flux
initial: { u: cos(x) + cos(y) + cos(z) }
time: { end: 2, every: 0.2 }
`,
};

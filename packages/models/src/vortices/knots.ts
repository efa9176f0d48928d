import type { Model } from '../model.js';

const medium = `\
parameters: { eps: 0.3, beta: 0.7, gamma: 0.5 }
equations:
  u: laplacian(u) + (u - u^3/3 - v)/eps
  v: eps*(u + beta - gamma*v)
boundary: no-flux
initial:
  u: 2*cos(phase) - 0.4
  v: sin(phase) - 0.4
observe:
  filaments: { where: { u: -0.4, v: -0.4 }, every: 3 }
solver: { space: fd, integrator: rk4, dt: 0.05 }
`;

export const trefoil: Model = {
  name: 'trefoil',
  summary: '3-D: a scroll wave turns about a trefoil knot, which keeps its type',
  text: `\
# The FitzHugh-Nagumo medium of Whitfield (2017). The wave turns once in about 11.3 units of time.
title: A trefoil in an excitable medium
vortices:
  phase: { knot: trefoil, scale: 8 }
domain: { x: [-40, 40], y: [-40, 40], z: [-40, 40] }
grid: 128
time: { end: 150, every: 30 }
${medium}`,
};

export const figureEight: Model = {
  name: 'figure-eight',
  summary: '3-D: a scroll wave about a figure-eight knot',
  text: `\
# The FitzHugh-Nagumo medium of Whitfield (2017).
title: A figure-eight knot in an excitable medium
vortices:
  phase: { knot: figure-eight, scale: 11 }
domain: { x: [-45, 45], y: [-45, 45], z: [-27, 27] }
grid: [120, 120, 72]
time: { end: 45, every: 15 }
${medium}`,
};

export const hopfLink: Model = {
  name: 'hopf-link',
  summary: '3-D: two linked scroll rings',
  text: `\
# The FitzHugh-Nagumo medium of Whitfield (2017).
title: A Hopf link in an excitable medium
vortices:
  phase: { knot: hopf-link, scale: 15 }
domain: { x: [-36, 36], y: [-30, 30], z: [-30, 30] }
grid: [96, 80, 80]
time: { end: 45, every: 15 }
${medium}`,
};

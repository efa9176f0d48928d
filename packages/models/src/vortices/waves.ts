import type { Model } from '../model.js';

const barkley = `\
equations:
  u: laplacian(u) + u*(1 - u)*(u - (v + b)/a)/eps
  v: u - v
`;

export const barkleyRings: Model = {
  name: 'barkley-rings',
  summary: "3-D: two linked rings in Barkley's medium reconnect into one, which shrinks",
  text: `\
# Any closed path through the cycle of excitation serves as the initial state.
title: Linked rings in Barkley's medium
parameters: { a: 0.9, b: 0.05, eps: 0.05 }
${barkley}vortices:
  phase: { knot: hopf-link, scale: 7 }
domain: { x: [-16, 16], y: [-12, 12], z: [-12, 12] }
grid: [80, 60, 60]
boundary: no-flux
initial:
  u: (1 + tanh(4*cos(phase)))/2
  v: (a/2 - b)*(1 + sin(phase))
time: { end: 4, every: 0.5 }
observe:
  filaments: { where: { u: 0.5, v: a/2 - b }, every: 0.1 }
solver: { space: fd, integrator: rk4, dt: 0.025 }
`,
};

export const meanderingSpiral: Model = {
  name: 'meandering-spiral',
  summary: "2-D: the tip of a spiral in Barkley's medium meanders in loops",
  text: `\
title: A meandering spiral
parameters: { a: 0.6, b: 0.05, eps: 0.02 }
${barkley}domain: { x: [-20, 20], y: [-20, 20] }
grid: 160
boundary: no-flux
initial:
  u: (1 + tanh(4*y))/2
  v: a*(1 - tanh(4*x))/4
time: { end: 60, every: 1 }
observe:
  tips: { where: { u: 0.5, v: a/2 - b }, every: 0.05 }
solver: { space: fd, integrator: rk4, dt: 0.01 }
`,
};

export const pulseCollision: Model = {
  name: 'pulse-collision',
  summary: '1-D: two pulses run towards each other, and annihilate',
  text: `\
title: Two pulses collide
parameters: { a: 0.75, b: 0.05, eps: 0.02 }
${barkley}domain: { x: [0, 100] }
grid: 800
boundary: no-flux
initial:
  u: exp(-(x/3)^2) + exp(-((x - 100)/3)^2)
  v: 0
time: { end: 12, every: 0.1 }
observe:
  fronts: { where: { u: 0.5 } }
`,
};

export const waveAroundScar: Model = {
  name: 'wave-around-scar',
  summary: '2-D: the activation map of a wave that passes an obstacle',
  text: `\
title: A wave passes a scar
parameters: { a: 0.75, b: 0.05, eps: 0.02 }
${barkley}domain: { x: [0, 40], y: [0, 30] }
grid: [160, 120]
mask: ((x - 18)/3)^2 + ((y - 13)/9)^2 > 1
boundary: no-flux
initial:
  u: exp(-(x^2 + (y - 15)^2)/9)
  v: 0
time: { end: 11, every: 0.5 }
observe:
  activation: { where: { u: 0.5 }, every: 0.05 }
solver: { space: fd, integrator: rk4, dt: 0.01 }
`,
};

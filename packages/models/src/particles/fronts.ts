import type { Model } from '../model.js';

export const frontParticles: Model = {
  name: 'front-particles',
  summary: '1-D: a bistable front on the whole line, followed by particles at its levels',
  text: `\
# Mascagni (1995), Fig. 1. The front moves at sqrt(2) (a - 1/2). The line has no ends: the domain is
# only what the pictures show. For the paper's method, add --levels 64 --no-half-levels --dt 0.1.
title: A Nagumo front on the whole line
parameters: { a: 0.75 }
equations:
  u: laplacian(u) + u*(1 - u)*(u - a)
domain: { x: [-10, 25] }
grid: 256
boundary: open
initial:
  u: 1/(1 + exp(-x/sqrt(2)))
time: { end: 40, every: 0.5 }
`,
};

export const frontBetweenWalls: Model = {
  name: 'front-walls',
  summary: '1-D: a front passes between two walls, where its particles enter and leave',
  text: `\
# The exact front gives the value at the left wall and the slope at the right one.
title: A Nagumo front between walls
parameters: { a: 0.75 }
definitions:
  front(position, time): 1/(1 + exp(-position/sqrt(2) + (a - 1/2)*(time - 3)))
equations:
  u: laplacian(u) + u*(1 - u)*(u - a)
domain: { x: [-2, 2] }
grid: 64
boundary:
  x-min: { value: "front(x, t)" }
  x-max: { derivative: "front(x, t)*(1 - front(x, t))/sqrt(2)" }
initial:
  u: front(x, 0)
time: { end: 6, every: 0.1 }
solver: { space: front }
`,
};

export const frontWalk: Model = {
  name: 'front-walk',
  summary: '1-D: a step grows into a bistable front, by the gradient random walk',
  text: `\
# Mascagni (1995), section 2. Walkers carry the gradient, and divide or die as the reaction says.
# Try --walkers 1000, or --walk-reaction mass for the variant in which their masses change instead.
title: A front by the gradient random walk
parameters: { a: 0.75 }
equations:
  u: laplacian(u) + u*(1 - u)*(u - a)
domain: { x: [-10, 20] }
grid: 256
boundary: open
initial:
  u: x > 0
seed: 1
time: { end: 20, every: 0.25 }
solver: { space: random-walk }
`,
};

import type { Model } from '../model.js';

export const nagumoFront: Model = {
  name: 'nagumo-front',
  summary: '1-D: a bistable front whose exact form is known',
  text: `\
# Akinnukawe and Atteh (2025), experiments 1 and 2. The exact front gives the start and the values at
# the walls. It moves at side sqrt(tau/2) (2 mu - 1). Their experiment 3 has mu = 0.2 and side = -1.
# For their method, add --space compact --integrator hybrid-block --dt 0.1.
title: A travelling Nagumo front
parameters: { tau: 1, mu: 0.75, side: 1 }
definitions:
  front(position, time): 1/(1 + exp(-side*sqrt(tau/2)*position - tau*(1/2 - mu)*time))
equations:
  u: laplacian(u) + tau*u*(1 - u)*(u - mu)
domain: { x: [-10, 10] }
grid: 101
boundary:
  x: { u: { value: "front(x, t)" } }
initial:
  u: front(x, 0)
time: { end: 10, every: 0.1 }
`,
};

import type { Model } from '../model.js';

export const nagumo: Model = {
  name: 'nagumo',
  summary: '1-D: a bump grows into a plateau between two fronts',
  text: `\
# The bistable equation, as in Ye and Qian (2024). For alpha < 0 the stable states are alpha and 1,
# and alpha = -1 gives Allen-Cahn. For 0 < alpha < 1 they are 0 and 1, a bump must pass a threshold,
# and its fronts move at sqrt(2 d) (1/2 - alpha). The paper's tables use d = 1e-6 and alpha < 0.
title: Nagumo equation
parameters: { d: 1e-4, alpha: 0.2 }
equations:
  u: d*laplacian(u) + u*(u - 1)*(alpha - u)
domain: { x: [0, 1] }
grid: 256
boundary: periodic
initial:
  u: exp(-(x - 0.5)^2/1e-3)
time: { end: 100, every: 1 }
`,
};

import type { Model } from './model.js';

export const autocatalysis: Model = {
  name: 'autocatalysis',
  summary: '1-D: a steep reaction front that advances in surges',
  text: `\
# Craster and Sassi (2006), equations 16 and 17: the reaction mU + V → (m + 1)U, in which the
# mean of u + v is conserved. The fronts are steady for a low order m, and irregular for m = 11.
title: Autocatalysis
parameters: { m: 9, eps: 0.1 }
definitions:
  rate: v*max(u, 0)^m
  burnt: (1 + tanh(10*(10 - abs(x))))/2
equations:
  u: laplacian(u) + rate
  v: eps*laplacian(v) - rate
domain: { x: [-100, 100] }
grid: 4096
boundary: periodic
initial:
  u: burnt
  v: 1 - burnt/2
time: { end: 300, every: 0.5 }
`,
};

import type { Model } from '../model.js';

export const grayScottTravelling: Model = {
  name: 'gray-scott-travelling',
  summary: '1-D: a single pulse travels to and fro, and rebounds from the walls',
  text: `\
# Lee, Popescu and Kim (2020), equations 45 and 47.
title: A travelling Gray-Scott pulse
parameters: { F: 0.025, k: 0.0544, Du: 1e-4, Dv: 5e-5 }
definitions:
  bump: cos(pi*x/2)^100
equations:
  u: Du*laplacian(u) - u*v^2 + F*(1 - u)
  v: Dv*laplacian(v) + u*v^2 - (F + k)*v
domain: { x: [0, 1] }
grid: 256
boundary: no-flux
initial:
  u: 1 - bump/2
  v: bump/4
time: { end: 5000, every: 20 }
`,
};

import type { Model } from '../model.js';

export const kuramotoSivashinsky: Model = {
  name: 'kuramoto-sivashinsky',
  summary: '1-D: a smooth wave breaks up into chaotic cells',
  text: `\
# As in Kassam and Trefethen (2005). Long waves grow, the fourth derivative damps short ones, and
# advection carries energy from the first to the second.
title: Kuramoto-Sivashinsky equation
equations:
  u: -u*dx(u) - dxx(u) - dxx(dxx(u))
domain: { x: [0, 32*pi] }
grid: 256
boundary: periodic
initial:
  u: cos(x/16)*(1 + sin(x/16))
time: { end: 150, every: 0.5 }
`,
};

export const swiftHohenberg: Model = {
  name: 'swift-hohenberg',
  summary: '2-D: noise orders itself into winding rolls',
  text: `\
# Swift and Hohenberg (1977). Rolls of wavelength 2 pi grow to an amplitude near sqrt(4 r/3). With
# g = 1 and r = 0.1, hexagons win. A large start, such as spread = 20, makes the cubic term stiff.
title: Swift-Hohenberg equation
parameters: { r: 0.3, g: 0, spread: 0.1 }
equations:
  u: (r - 1)*u - 2*laplacian(u) - laplacian(laplacian(u)) + g*u^2 - u^3
domain: { x: [0, 24*pi], y: [0, 24*pi] }
grid: 128
boundary: periodic
initial:
  u: normal(0, spread)
time: { end: 150, every: 3 }
`,
};

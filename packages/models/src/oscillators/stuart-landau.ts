import type { Model } from '../model.js';

export const stuartLandau: Model = {
  name: 'stuart-landau',
  summary: 'ODE: the simplest limit cycle, whose phase response is known exactly',
  text: `\
# The normal form of a Hopf bifurcation, with the shear c. The cycle is the unit circle, its second
# multiplier is exp(-4 pi kappa/omega), and at the angle a its response is
# (-sin a - c cos a, cos a - c sin a)/omega. With kappa = 0.001 it barely attracts.
title: Stuart-Landau
parameters: { omega: 2, c: 0.5, kappa: 1 }
definitions:
  q: kappa*(1 - x^2 - y^2)
equations:
  x: q*x - (omega + c*q)*y
  y: q*y + (omega + c*q)*x
initial: { x: 0.1, y: 0 }
time: { end: 20, every: 0.02 }
`,
};

import type { Model } from '../model.js';

export const ringOscillator: Model = {
  name: 'ring-oscillator',
  summary: 'population: a noisy self-excited oscillator, whose density settles on a ring',
  command: 'population',
  text: `\
# Example 1 of Sun and Kumar (2015). With H the energy, the stationary density is proportional to
# exp(-2*(b*H + a*H^2)/Q), in which x has the variance 2.0297. Try --method tensor, and --stationary.
title: Noisy self-excited oscillator
parameters: { a: 0.125, b: -0.5, Q: 0.4 }
equations:
  x: v
  v: -b*v - x - a*(x^2 + v^2)*v
noise: { v: sqrt(Q) }
outputs:
  energy: (x^2 + v^2)/2
initial:
  x: normal(0, sqrt(0.5))
  v: normal(0, sqrt(0.5))
time: { end: 20, every: 0.25 }
`,
};

export const suspension: Model = {
  name: 'suspension',
  summary: 'population: a nonlinear suspension with four states, shaken at random',
  command: 'population',
  text: `\
# Example 2 of Sun and Kumar (2015). The paper gives neither the masses nor
# the time span. With unit masses the stationary density is proportional to exp(-energy/4), in which
# the variances are 1.1397, 3.5438, 4 and 4. Try --method tensor, and --stationary.
title: Nonlinear suspension
parameters: { a: 0.5, b: 1, k1: 0.5, k2: -0.5, eps: 0.5, l1: 0.25, l2: 0.125, mu: 0.375 }
equations:
  x1: x3
  x2: x4
  x3: -a*x3 - 2*k1*x1 - eps*(4*l1*x1^3 + 2*mu*x1*x2^2)
  x4: -b*x4 - 2*k2*x2 - eps*(4*l2*x2^3 + 2*mu*x1^2*x2)
noise: { x3: 2, x4: sqrt(8) }
outputs:
  energy: k1*x1^2 + k2*x2^2 + eps*(l1*x1^4 + l2*x2^4 + mu*x1^2*x2^2) + (x3^2 + x4^2)/2
initial:
  x1: normal(0, sqrt(0.5))
  x2: normal(0, sqrt(0.5))
  x3: normal(0, sqrt(0.5))
  x4: normal(0, sqrt(0.5))
time: { end: 10, every: 0.125 }
`,
};

const PAIRS = [1, 2, 3, 4, 5, 6, 7];
const forPairs = (lines: (i: number) => string): string => PAIRS.map(lines).join('\n');
const pullOn = (i: number): string =>
  PAIRS.filter((j) => Math.abs(j - i) === 1)
    .map((j) => ` + k*(x${j} - x${i})`)
    .join('');

export const oscillatorBank: Model = {
  name: 'oscillator-bank',
  summary: 'population: seven damped linear oscillators, 14 states in all',
  command: 'population',
  text: `\
# Example 3 of Sun and Kumar (2015). Every variance tends to 1. The oscillators are independent, as in
# the paper, until springs join the neighbours: try --set k=0.2. Compare --method tensor with the
# exact moments, which are the default.
title: Bank of linear oscillators
parameters: { a: 1, b: 1, k: 0 }
equations:
${forPairs((i) => `  x${i}: y${i}\n  y${i}: -a*y${i} - b*x${i}${pullOn(i)}`)}
noise:
${forPairs((i) => `  y${i}: sqrt(2)`)}
initial:
${forPairs((i) => `  x${i}: normal(0, sqrt(0.5))\n  y${i}: normal(0, sqrt(0.5))`)}
time: { end: 5, every: 0.125 }
`,
};

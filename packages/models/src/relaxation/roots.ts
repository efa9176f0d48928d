// The three examples of Salkuyeh and Hassanzadeh (2014). Each stand-in is their matrix aP.
import type { Model } from '../model.js';

export const rootsSine: Model = {
  name: 'roots-sine',
  summary: 'algebraic: two equations, by Newton relaxation with an anti-diagonal stand-in',
  text: `\
# Salkuyeh and Hassanzadeh (2014), example 1. Relaxation takes 211 steps, or 44 with
# --newton-below 0.01. Try --nonlinear-solver two-stage-relaxation --inner-scale 1.1.
title: Newton relaxation, example 1
parameters: { a: 6 }
constraints:
  x1: { zero: 2*sin(x1) + exp(sin(x2)), stand-in: { x2: a*exp(sin(x2)) } }
  x2: { zero: x1 + sin(x2) + 3, stand-in: { x1: a } }
initial: { x1: -1, x2: -0.28 }
`,
};

export const rootsArctangent: Model = {
  name: 'roots-arctangent',
  summary: 'algebraic: two equations, by Newton relaxation with a diagonal stand-in',
  text: `\
# Salkuyeh and Hassanzadeh (2014), example 2. Relaxation takes 184 steps, and 134 with
# --nonlinear-solver two-stage-relaxation --inner-scale 0.75 --inner-steps 1.
title: Newton relaxation, example 2
parameters: { a: 10.25 }
constraints:
  x1: { zero: 1e9*atan(x1/1e9) + exp(sin(x2)) + 3, stand-in: { x1: a*exp(sin(x2)) } }
  x2: { zero: x1 + x2 - sin(3*x1), stand-in: { x2: a } }
initial: { x1: -2, x2: 2 }
`,
};

export const rootsCosine: Model = {
  name: 'roots-cosine',
  summary: 'algebraic: five equations, by Newton relaxation with a constant stand-in',
  text: `\
# Salkuyeh and Hassanzadeh (2014), example 3. Relaxation takes 483 steps. Two stages with
# --inner-scale 0.5 take 235 if --inner-steps is odd, and never move if it is even.
title: Newton relaxation, example 3
parameters: { a: 14, guess: -5 }
constraints:
  x1: { zero: x1 + exp(cos(x1)), stand-in: { x1: a } }
  x2: { zero: x2 + exp(cos(x1 + x2)), stand-in: { x2: a } }
  x3: { zero: x3 + exp(cos(x1 + x2 + x3)), stand-in: { x3: a } }
  x4: { zero: x4 + exp(cos(x1 + x2 + x3 + x4)), stand-in: { x4: a } }
  x5: { zero: x5 + exp(cos(x1 + x2 + x3 + x4 + x5)), stand-in: { x5: a } }
initial: { x1: guess, x2: guess, x3: guess, x4: guess, x5: guess }
`,
};

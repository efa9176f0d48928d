import type { Model } from '../model.js';

const dumbbellEquations = `\
parameters: { beta: 1, alpha: 0.1, p: 0.5 }
definitions:
  length2: q1^2 + q2^2 + q3^2
  repulsion: alpha/(2*p^5)*exp(-length2/(2*p^2))
equations:
  q1: beta*q2 - q1/2 + repulsion*q1
  q2: -q2/2 + repulsion*q2
  q3: -q3/2 + repulsion*q3
noise: { q1: 1, q2: 1, q3: 1 }
outputs:
  squared length: length2
  shear stress: q1*q2`;

export const dumbbell: Model = {
  name: 'dumbbell',
  summary: 'population: polymers of two beads that repel each other, in a shear flow',
  command: 'population',
  text: `\
# Section 6.2.1 of Sun and Kumar (2015): q is the vector from one bead to the other, and beta the
# shear rate. Try --method tensor, with --set beta=1.5. At beta = 0 the stationary mean of the squared
# length is 3.154.
title: Dumbbell in a shear flow
${dumbbellEquations}
initial:
  q1: normal(0, 1)
  q2: normal(0, 1)
  q3: normal(0, 1)
time: { end: 10, every: 0.125 }
`,
};

export const dumbbellLogistic: Model = {
  name: 'dumbbell-logistic',
  summary: 'population: the dumbbell, from a start with long tails',
  command: 'population',
  text: `\
# Equation (39) of Sun and Kumar (2015): each component starts logistic, with centre 1 and scale 1.
title: Dumbbell from a logistic start
${dumbbellEquations.replace('definitions:', 'definitions:\n  logit(u): log(u/(1 - u))')}
initial:
  q1: 1 + logit(random())
  q2: 1 + logit(random())
  q3: 1 + logit(random())
time: { end: 15, every: 0.25 }
`,
};

/** Spring i joins the beads i and i + 1, and so shares the noise of each with a neighbour. */
export function beadSpringChain(beads: number): Model {
  const springs = Array.from({ length: beads - 1 }, (_, i) => i + 1);
  const lines = (valueOf: (axis: string, i: number) => string): string =>
    springs
      .flatMap((i) => ['x', 'y', 'z'].map((axis) => `  ${axis}${i}: ${valueOf(axis, i)}`))
      .join('\n');
  function drift(axis: string, i: number): string {
    const pulls = springs.filter((j) => Math.abs(j - i) === 1).map((j) => ` + ${axis}${j}/4`);
    return `-${axis}${i}/2${pulls.join('')}${axis === 'x' ? ` + beta*y${i}` : ''}`;
  }
  return {
    name: `bead-chain-${beads}`,
    summary: `population: polymers of ${beads} beads in a shear flow, with ${3 * springs.length} states`,
    command: 'population',
    text: `\
# Equations (40)-(42) of Sun and Kumar (2015): (x1, y1, z1) is the first spring, and beta the shear
# rate. Compare --method tensor with the exact moments, which are the default.
title: Chain of ${beads} beads
parameters: { beta: 0.2, g: sqrt(0.5) }
equations:
${lines(drift)}
noise:
${lines((axis, i) => `{ bead${i}${axis}: -g, bead${i + 1}${axis}: g }`)}
initial:
${lines(() => 'normal(0, 1)')}
time: { end: 20, every: 0.25 }
`,
  };
}

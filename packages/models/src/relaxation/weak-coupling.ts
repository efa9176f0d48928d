// The test systems of Conte, D'Ambrosio and Paternoster, with their settings.
import type { Model } from '../model.js';

export const relaxationChain: Model = {
  name: 'relaxation-chain',
  summary: '1-D: a chain of weakly coupled cells, solved by waveform relaxation',
  text: `\
# Conte, D'Ambrosio and Paternoster: y' = tridiag(1, -2, 1) y for d cells, in one window of 49
# implicit Euler steps. Jacobi takes 10 sweeps and --integrator wr-picard 18, however large d is.
title: A chain of weakly coupled cells
parameters: { d: 30 }
equations:
  u: laplacian(u)
domain: { x: [0, d + 1] }
grid: d + 2
boundary: { x: { u: { value: 0 } } }
initial: { u: "if(abs(x - 1) < 0.5, 1, 0)" }
time: { end: 1, every: 1/7 }
solver:
  space: fd
  nodes: vertices
  integrator: wr-jacobi
  multistep: bdf1
  dt: 1/49
  window: 49
  sweep-tolerance: 1e-5
`,
};

export const relaxationLattice: Model = {
  name: 'relaxation-lattice',
  summary: '2-D: a lattice of weakly coupled cells, solved by waveform relaxation',
  text: `\
# Conte, D'Ambrosio and Paternoster: the five-point matrix on d x d cells, without a factor 1/dx^2.
# Jacobi takes 10 sweeps, and --integrator wr-picard 23.
title: A lattice of weakly coupled cells
parameters: { d: 32 }
equations:
  u: laplacian(u)
domain: { x: [0, d + 1], y: [0, d + 1] }
grid: d + 2
boundary: { x: { u: { value: 0 } }, y: { u: { value: 0 } } }
initial: { u: "if(min(x, y) > 0.5 and max(x, y) < d + 0.5, 1, 0)" }
time: { end: 1, every: 1/7 }
solver:
  space: fd
  nodes: vertices
  integrator: wr-jacobi
  multistep: bdf1
  dt: 1/49
  window: 49
  sweep-tolerance: 1e-3
`,
};

const DAVISON_SIZE = 32;

function davisonText(): string {
  const names = Array.from({ length: DAVISON_SIZE }, (_, i) => `y${i + 1}`);
  const equations = names.map((name, i) => {
    const neighbours = [names[i - 1], names[i + 1]].filter(Boolean).join(' + ');
    const decay = `(1.5^${DAVISON_SIZE - 1 - i} + far)*${name}`;
    return `  ${name}: far*total + (near - far)*(${neighbours}) - ${decay}`;
  });
  const initial = names.map((name, i) => `${name}: ${Number(i === DAVISON_SIZE - 1)}`);
  return `\
# Davison's system from control theory, as in Conte, D'Ambrosio and Paternoster. Its stiffness lies
# on the diagonal, so Jacobi takes 6 sweeps, while --integrator wr-picard diverges.
title: Davison's control system
parameters: { near: 0.1, far: 0.01 }
definitions:
  total: ${names.join(' + ')}
equations:
${equations.join('\n')}
initial: { ${initial.join(', ')} }
time: { end: 5, every: 5/49 }
solver: { integrator: wr-jacobi, multistep: bdf1, dt: 5/49, window: 49, sweep-tolerance: 1e-5 }
`;
}

export const davison: Model = {
  name: 'davison',
  summary: 'ODE: a stiff, diagonally dominant control system, solved by waveform relaxation',
  get text() {
    return davisonText();
  },
};

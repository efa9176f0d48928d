import type { Model } from '../model.js';

const NEURONS = 16;
/** In neurons, round the ring. */
const DISTANCES = [1, 2, 3, 4, 5, 6, 7, 8];

function forEachNeuron(line: (i: number) => string): string {
  return Array.from({ length: NEURONS }, (_, i) => line(i)).join('\n');
}

function inputOf(i: number): string {
  const terms = DISTANCES.map((d) => {
    const [ahead, behind] = [(i + d) % NEURONS, (i - d + NEURONS) % NEURONS];
    return ahead === behind
      ? `k${d}*(v${ahead} - v${i})`
      : `k${d}*(v${ahead} + v${behind} - 2*v${i})`;
  });
  return terms.join(' + ');
}

export const finiteNetwork: Model = {
  name: 'network-finite',
  summary: 'ODE: a ring of 16 FitzHugh-Nagumo neurons, coupled by their distance',
  get text() {
    return `\
# Crevat and Filbet (2022), eq. 1.1, on a ring of length 1. With more and more neurons it tends to the
# problem with network: { kernel: { gaussian: sigma }, range: eps }.
title: A ring of ${NEURONS} neurons
parameters: { theta: 0.1, tau: 0.005, gamma: 1, sigma: 0.005, eps: 1 }
definitions:
  psi(r): exp(-(r/eps)^2/(2*sigma))/(eps*sqrt(2*pi*sigma))
${DISTANCES.map((d) => `  k${d}: psi(${d}/${NEURONS})/(${NEURONS}*eps^2)`).join('\n')}
  cubic(v): v*(1 - v)*(v - theta)
equations:
${forEachNeuron((i) => `  v${i}: cubic(v${i}) - w${i} + ${inputOf(i)}`)}
${forEachNeuron((i) => `  w${i}: tau*(v${i} - gamma*w${i})`)}
initial:
${forEachNeuron((i) => `  v${i}: ${i < 4 ? 1 : 0}`)}
${forEachNeuron((i) => `  w${i}: 0`)}
time: { end: 100, every: 0.25 }
solver: { integrator: dopri5 }
`;
  },
};

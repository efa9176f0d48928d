import type { Model } from '../model.js';

const NEURONS = 16;

function forEachNeuron(line: (i: number) => string, separator = '\n'): string {
  return Array.from({ length: NEURONS }, (_, i) => line(i)).join(separator);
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
  distance(i, j): min(abs(i - j), ${NEURONS} - abs(i - j))/${NEURONS}
  psi(i, j): exp(-(distance(i, j)/eps)^2/(2*sigma))/(eps*sqrt(2*pi*sigma))
  input(i, v): >-
    ${forEachNeuron((j) => `psi(i, ${j})*(v${j} - v)`, '\n    + ')}
  rate(i, v, w): v*(1 - v)*(v - theta) - w + input(i, v)/(${NEURONS}*eps^2)
equations:
${forEachNeuron((i) => `  v${i}: rate(${i}, v${i}, w${i})`)}
${forEachNeuron((i) => `  w${i}: tau*(v${i} - gamma*w${i})`)}
initial:
${forEachNeuron((i) => `  v${i}: ${i < 4 ? 1 : 0}`)}
${forEachNeuron((i) => `  w${i}: 0`)}
time: { end: 100, every: 0.25 }
`;
  },
};

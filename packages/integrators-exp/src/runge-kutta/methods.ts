import type { Integrator } from '@nagumo/core';
import { tableaux } from '@nagumo/numerics/internal';
import { coxMatthews, etd1, etdrk3, etdRk2, krogstad } from './etd.js';
import { integratingFactor } from './integrating-factor.js';
import { schemeIntegrator } from './provider.js';

export const rungeKuttaMethods: readonly Integrator[] = [
  schemeIntegrator({
    name: 'krogstad',
    summary: "Krogstad's fourth-order exponential Runge-Kutta method (ETDRK4-B)",
    scheme: krogstad,
    errorFactor: 1,
    stabilityLimit: tableaux.rk4.stabilityLimit,
  }),
  schemeIntegrator({
    name: 'etdrk4',
    summary: "Cox and Matthews' fourth-order exponential Runge-Kutta method",
    scheme: coxMatthews,
    errorFactor: 4,
    stabilityLimit: tableaux.rk4.stabilityLimit,
  }),
  schemeIntegrator({
    name: 'etdrk3',
    summary: "Cox and Matthews' third-order exponential Runge-Kutta method",
    scheme: etdrk3,
    errorFactor: 2,
    stabilityLimit: 2.512,
  }),
  schemeIntegrator({
    name: 'etdrk2',
    summary: 'the second-order exponential Runge-Kutta method',
    scheme: etdRk2,
    errorFactor: 0.8,
    stabilityLimit: 2,
  }),
  schemeIntegrator({
    name: 'etd1',
    summary: 'the exponential Euler method',
    scheme: etd1,
    errorFactor: 1,
    stabilityLimit: 2,
  }),
  integratingFactor({
    name: 'if-euler',
    summary: "Euler's method with an integrating factor",
    tableau: tableaux.euler,
  }),
  integratingFactor({
    name: 'if-heun',
    summary: "Heun's method with an integrating factor",
    tableau: tableaux.heun,
  }),
  integratingFactor({
    name: 'if-rk4',
    summary: 'classical RK4 with an integrating factor',
    tableau: tableaux.rk4,
  }),
  integratingFactor({
    name: 'if-cash-karp',
    summary: 'the Cash-Karp 5(4) pair with an integrating factor (IF-CK45)',
    tableau: tableaux.cashKarp,
  }),
  integratingFactor({
    name: 'if-dormand-prince',
    summary: 'the Dormand-Prince 5(4) pair with an integrating factor',
    tableau: tableaux.dormandPrince,
  }),
];

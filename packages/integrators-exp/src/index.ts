import { definePlugin } from '@nagumo/core';
import { tableaux } from '@nagumo/numerics';
import { coxMatthews, krogstad } from './runge-kutta/fourth-order.js';
import { lawson } from './runge-kutta/lawson.js';
import { schemeIntegrator } from './runge-kutta/provider.js';

const { stabilityLimit } = tableaux.rk4;

export const exponential = definePlugin('@nagumo/integrators-exp', [
  schemeIntegrator({
    name: 'krogstad',
    summary: "Krogstad's fourth-order exponential Runge-Kutta method (ETDRK4-B)",
    scheme: krogstad,
    errorFactor: 1,
    stabilityLimit,
  }),
  schemeIntegrator({
    name: 'etdrk4',
    summary: "Cox and Matthews' fourth-order exponential Runge-Kutta method",
    scheme: coxMatthews,
    errorFactor: 4,
    stabilityLimit,
  }),
  schemeIntegrator({
    name: 'if-rk4',
    summary: 'classical RK4 with an integrating factor; it shifts steady states',
    scheme: lawson(tableaux.rk4),
    errorFactor: 300,
    stabilityLimit,
  }),
]);

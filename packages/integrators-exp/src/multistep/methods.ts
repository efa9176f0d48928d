import type { Integrator } from '@nagumo/core';
import { ifAb2, ifAb3, ifAb4, iif1, iif2, iif3, iif4 } from './adams.js';
import {
  compactEtd2,
  compactImplicitEtd1,
  compactImplicitEtd2,
  etd2,
  implicitEtd2,
} from './etd.js';
import { multistepIntegrator, type MultistepEntry } from './provider.js';
import { weightedIntegrator } from './weighted-provider.js';
import { iifEtd, iifIf } from './weighted.js';

const SHIFTS = 'it shifts steady states';
const NOT_FOR_STIFF = 'it shifts steady states, and stiff reactions make its smooth modes unstable';
const COUPLED = 'each step solves for all nodes at once';

const withCompactForm: readonly MultistepEntry[] = [
  {
    name: 'iif1',
    summary: 'the implicit integration factor method of order 1',
    scheme: iif1,
    errorFactor: 1.2,
    stabilityLimit: Infinity,
    integratingFactor: true,
    weakness: SHIFTS,
  },
  {
    name: 'iif2',
    summary: 'the implicit integration factor method of order 2, for stiff reactions',
    scheme: iif2,
    errorFactor: 5,
    stabilityLimit: Infinity,
    integratingFactor: true,
    weakness: 'it shifts steady states, and fast reactions ring',
  },
  {
    name: 'iif3',
    summary: 'the implicit integration factor method of order 3',
    scheme: iif3,
    errorFactor: 100,
    stabilityLimit: 6,
    integratingFactor: true,
    weakness: NOT_FOR_STIFF,
  },
  {
    name: 'iif4',
    summary: 'the implicit integration factor method of order 4',
    scheme: iif4,
    errorFactor: 3000,
    stabilityLimit: 3,
    integratingFactor: true,
    weakness: NOT_FOR_STIFF,
  },
  {
    name: 'if-ab2',
    summary: 'second-order Adams-Bashforth with an integrating factor',
    scheme: ifAb2,
    errorFactor: 20,
    stabilityLimit: 1,
    integratingFactor: true,
    weakness: SHIFTS,
  },
];

/** The diagonal basis of a box is a product over the axes, so these steps are compact already. */
const compactForm = (entry: MultistepEntry): MultistepEntry => ({
  ...entry,
  name: `c${entry.name}`,
  summary: `${entry.name} by the name of its compact form, for an L that is a sum over the axes`,
  compact: true,
});

export const multistepEntries: readonly MultistepEntry[] = [
  ...withCompactForm,
  {
    name: 'if-ab3',
    summary: 'third-order Adams-Bashforth with an integrating factor',
    scheme: ifAb3,
    errorFactor: 500,
    stabilityLimit: 6 / 11,
    integratingFactor: true,
    weakness: SHIFTS,
  },
  {
    name: 'if-ab4',
    summary: 'fourth-order Adams-Bashforth with an integrating factor',
    scheme: ifAb4,
    errorFactor: 16000,
    stabilityLimit: 3 / 10,
    integratingFactor: true,
    weakness: SHIFTS,
  },
  {
    name: 'etd2',
    summary: 'two-step exponential time differencing',
    scheme: etd2,
    errorFactor: 2.5,
    stabilityLimit: 1,
  },
  {
    name: 'etd2-implicit',
    summary: 'implicit exponential time differencing of order 2',
    scheme: implicitEtd2,
    errorFactor: 0.5,
    stabilityLimit: Infinity,
    weakness: COUPLED,
  },
  ...withCompactForm.map(compactForm),
  {
    name: 'cetd2',
    summary: 'compact two-step ETD: ETD along x, an integrating factor along y and z',
    scheme: compactEtd2,
    compact: true,
    errorFactor: 20,
    stabilityLimit: 1,
    integratingFactor: true,
    weakness: SHIFTS,
  },
  {
    name: 'cetd1-implicit',
    summary: 'compact implicit ETD of order 1',
    scheme: compactImplicitEtd1,
    compact: true,
    errorFactor: 1.2,
    stabilityLimit: Infinity,
    weakness: COUPLED,
  },
  {
    name: 'cetd2-implicit',
    summary: 'compact implicit ETD of order 2',
    scheme: compactImplicitEtd2,
    compact: true,
    errorFactor: 5,
    stabilityLimit: Infinity,
    weakness: COUPLED,
  },
];

export const weightedEntries = [
  {
    name: 'iif-etd',
    summary: 'IIF2 weighted with ETD2, so that it keeps steady states',
    schemeFor: iifEtd,
    errorFactor: 0.3,
  },
  {
    name: 'iif-if',
    summary: 'IIF2 weighted with IF-AB2, so that it keeps steady states',
    schemeFor: iifIf,
    errorFactor: 0.3,
    largestZ: 2,
  },
];

export const multistepMethods: readonly Integrator[] = [
  ...multistepEntries.map(multistepIntegrator),
  ...weightedEntries.map(weightedIntegrator),
];

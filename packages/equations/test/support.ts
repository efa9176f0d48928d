import { NagumoError } from '@nagumo/core';
import fc from 'fast-check';

export const ode = { equations: { u: '-u' }, initial: { u: 1 }, time: { end: 1 } };
export const line = { ...ode, domain: { x: [0, 1] }, grid: 8, boundary: 'no-flux' };
export const plane = { ...line, domain: { x: [0, 1], y: [0, 2] } };

export const complete = `format: 1
title: FitzHugh-Nagumo
parameters: { a: 0.7, eps: 0.08 }
definitions:
  cubic(w): w - w^3/3
equations:
  u: laplacian(u) + cubic(u) - v
  v: eps*(u + a - 0.8*v)
domain: { x: [0, 100], y: [0, 50] }
grid: [256, 128]
boundary:
  x: periodic
  y-min: no-flux
  y-max: { u: { derivative: -0.5*(u - 1) } }
initial: { u: "if(x < 10, 2, -1.2)", v: -0.6 }
noise: { u: 0.01 }
seed: 1
time: { end: 200, every: 10 }
probes: [{ x: 50, y: 25 }]
solver: { space: spectral, integrator: etdrk4, dt: 0.1 }
`;

export function refusalOf(work: () => unknown): NagumoError {
  try {
    work();
  } catch (error) {
    if (error instanceof NagumoError && error.kind === 'input') return error;
    throw error;
  }
  throw new Error('It was not refused.');
}

export function relativeError(actual: number, expected: number): number {
  return actual === expected ? 0 : Math.abs((actual - expected) / expected);
}

export function check(property, numRuns: number): void {
  fc.assert(property, { seed: 1962, numRuns });
}

/** Evenly spread, unlike fc.double, which favours tiny numbers. */
export const between = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 1, max: 9972 })).map((n) => low + ((high - low) * n) / 9973);

const defaults = {
  parameters: '{ eps: 1 }',
  equations: '{ u: dxx(u), v: u }',
  initial: '{ u: 0, v: 0 }',
  domain: '{ x: [0, 1] }',
  grid: '8',
  boundary: 'no-flux',
  time: '{ end: 1 }',
};

/** A valid file in which the given sections take the place of the usual ones. */
export function fileWith(sections: string): string {
  const missing = Object.entries(defaults).filter(
    ([key]) => !new RegExp(`^§?${key}:`, 'm').test(sections),
  );
  return `${missing.map(([key, value]) => `${key}: ${value}\n`).join('')}${sections}\n`;
}

export const equation = (u: string) => `equations:\n  v: u\n  u: ${u}`;

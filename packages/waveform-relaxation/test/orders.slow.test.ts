import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

describe.each([
  ['wr-jacobi', { multistep: 'bdf1' }, 1],
  ['wr-gauss-seidel', { multistep: 'bdf3' }, 3],
  ['wr-jacobi', { multistep: 'bdf4', 'block-newton-steps': 2 }, 4],
  ['wr-gauss-seidel', { multistep: 'trapezoid' }, 2],
  ['wr-picard', { multistep: 'adams-moulton3' }, 3],
  ['wr-jacobi', { multistep: 'adams-moulton4' }, 4],
  ['wr-jacobi', { 'multistep-coefficients': [0, -2, 2, -1, 3, 0] }, 2], // Adams-Bashforth
])('%s with %j', (name, options, order) => {
  const only = /nonlinear ODE/;
  const tight = { ...options, 'sweep-tolerance': 1e-14 };
  const checks = integratorChecks({ plugins, name, options: tight, order, only });
  runChecks(checks.filter((check) => check.name.includes('has order')));
});

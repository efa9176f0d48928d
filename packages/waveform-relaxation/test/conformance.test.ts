// The slow suite checks every integrator on every space.
import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

describe.each([
  ['wr-picard', /nonlinear ODE/],
  ['wr-jacobi', /gated cable \(fd\)/],
  ['wr-gauss-seidel', /nonlinear ODE/],
  ['unsplit-bdf', /nonlinear ODE/],
])('%s', (name, only) => {
  runChecks(integratorChecks({ plugins, name, only }));
});

// The slow suite checks every integrator on every space.
import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

describe.each([
  ['wr-jacobi', /gated cable \(fd\)/],
  ['unsplit-bdf', /nonlinear ODE/],
])('%s', (name, only) => {
  runChecks(integratorChecks({ plugins, name, only }));
});

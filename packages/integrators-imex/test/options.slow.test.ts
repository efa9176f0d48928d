import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

const sparse = { 'split-form': 'sparse' };

describe.each([
  ['ark4', sparse],
  ['lawson-morris', sparse],
  ['iterated-cn', sparse],
  ['theta', sparse],
  ['theta', { theta: 0 }, 1],
  ['theta', { theta: 1 }, 1],
  ['cnab2', { 'damped-steps': 2 }],
  ['predictor-corrector', { predictor: 'leapfrog', 'stability-guard': false }],
  ['variable-theta', { 'theta-on': 'edges', sor: 'calibrated' }],
])('%s with %j', (name, options, order) => {
  const checks = integratorChecks({ plugins, name, options, order });
  runChecks(checks.filter((check) => /\((fd|tree)\)/.test(check.name)));
});

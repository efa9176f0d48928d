import { integratorChecks } from '@nagumo/conformance';
import { exponential } from '@nagumo/integrators-exp';
import { describe } from 'vitest';
import { plugins, quickChecks, runChecks } from '#test-support';

/** The compact names of IIF and IF-AB2 take the same steps as the plain ones. */
const names = exponential.providers.map(({ name }) => name).filter((name) => !/^ci+f/.test(name));

describe.each(names)('%s', (name) => {
  const checks = quickChecks(name);
  const isWanted = (check) => name === 'krogstad' || check.name.includes('(fd)');
  runChecks(checks.filter(isWanted));
});

describe.each([
  { 'reaction-flow': 'rk4' },
  { 'reaction-flow': 'implicit', 'reaction-substeps': 2 },
])('strang with %o', (options) => {
  const checks = integratorChecks({ plugins, name: 'strang', options, only: /gated cable \(fd\)/ });
  runChecks(checks);
});

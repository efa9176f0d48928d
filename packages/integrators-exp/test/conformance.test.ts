import { integratorChecks } from '@nagumo/conformance';
import { exponential } from '@nagumo/integrators-exp';
import { describe } from 'vitest';
import { plugins, quickSelection, runChecks } from '#test-support';

/** These pass the whole quick selection, one for each way of stepping. */
const REPRESENTATIVES = ['krogstad', 'if-dormand-prince', 'iif2', 'strang'];

/** The compact names of IIF and IF-AB2 take the same steps as the plain ones. */
const names = exponential.providers.map(({ name }) => name).filter((name) => !/^ci+f/.test(name));

describe.each(names)('%s', (name) => {
  const checks = quickSelection(integratorChecks({ plugins, name }));
  const isWanted = (check) => REPRESENTATIVES.includes(name) || check.name.includes('(fd)');
  runChecks(checks.filter(isWanted));
});

describe.each([
  { 'reaction-flow': 'rk4' },
  { 'reaction-flow': 'implicit', 'reaction-substeps': 2 },
])('strang with %o', (options) => {
  const checks = integratorChecks({ plugins, name: 'strang', options });
  runChecks(checks.filter(({ name }) => name.includes('gated cable (fd)')));
});

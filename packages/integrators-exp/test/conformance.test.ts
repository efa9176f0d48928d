import { exponential } from '@nagumo/integrators-exp';
import { describe } from 'vitest';
import { cableChecks, quickChecks, runChecks } from '#test-support';

/** The compact names of IIF and IF-AB2 take the same steps as the plain ones. */
const names = exponential.providers.map(({ name }) => name).filter((name) => !/^ci+f/.test(name));

describe.each(names)('%s', (name) => {
  runChecks(name === 'krogstad' ? quickChecks(name) : cableChecks(name));
});

describe.each([
  { 'reaction-flow': 'rk4' },
  { 'reaction-flow': 'implicit', 'reaction-substeps': 2 },
])('strang with %o', (options) => {
  runChecks(cableChecks('strang', options));
});

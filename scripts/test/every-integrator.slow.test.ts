import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { nagumo, plugins, runChecks } from '#test-support';

const integrators = nagumo.providers.filter(({ provides }) => provides.name === 'integrator');

describe.each(integrators.map(({ name }) => name))('%s, on every space that it accepts', (name) => {
  runChecks(integratorChecks({ plugins, name }));
});

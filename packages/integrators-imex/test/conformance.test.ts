import { integratorChecks } from '@nagumo/conformance';
import { imex } from '@nagumo/integrators-imex';
import { describe } from 'vitest';
import { plugins, quickSelection, runChecks } from '#test-support';

const integrators = imex.providers.filter(({ provides }) => provides.name === 'integrator');

describe.each(integrators.map(({ name }) => name))('%s', (name) => {
  runChecks(quickSelection(integratorChecks({ plugins, name })));
});

import { integratorChecks } from '@nagumo/conformance';
import { rungeKutta } from '@nagumo/integrators-rk';
import { describe } from 'vitest';
import { plugins, quickSelection, runChecks } from '#test-support';

describe.each(rungeKutta.providers.map(({ name }) => name))('%s', (name) => {
  runChecks(quickSelection(integratorChecks({ plugins, name })));
});

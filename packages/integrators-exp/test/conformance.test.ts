import { integratorChecks } from '@nagumo/conformance';
import { exponential } from '@nagumo/integrators-exp';
import { describe } from 'vitest';
import { plugins, quickSelection, runChecks } from '#test-support';

describe.each(exponential.providers.map(({ name }) => name))('%s', (name) => {
  runChecks(quickSelection(integratorChecks({ plugins, name })));
});

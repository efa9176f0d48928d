import { integratorChecks } from '@nagumo/conformance';
import { exponential } from '@nagumo/integrators-exp';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

describe.each(exponential.providers.map(({ name }) => name))('%s', (name) => {
  runChecks(integratorChecks({ plugins, name }));
});

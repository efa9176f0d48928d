import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, quickSelection, runChecks } from '#test-support';

describe.each(['radau5', 'hybrid-block'])('%s', (name) => {
  runChecks(quickSelection(integratorChecks({ plugins, name })));
});

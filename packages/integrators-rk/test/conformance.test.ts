import { rungeKutta } from '@nagumo/integrators-rk';
import { describe } from 'vitest';
import { quickChecks, runChecks } from '#test-support';

describe.each(rungeKutta.providers.map(({ name }) => name))('%s', (name) => {
  runChecks(quickChecks(name));
});

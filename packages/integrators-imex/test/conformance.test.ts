import { imex } from '@nagumo/integrators-imex';
import { describe } from 'vitest';
import { cableChecks, quickChecks, runChecks } from '#test-support';

const integrators = imex.providers.filter(({ provides }) => provides.name === 'integrator');

describe.each(integrators.map(({ name }) => name))('%s', (name) => {
  runChecks(name === 'ark4' ? quickChecks(name) : cableChecks(name));
});

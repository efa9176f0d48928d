import { integratorChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { nagumo, plugins, runChecks } from '#test-support';

/** Those for networks, fronts and constraints take no trial problem; their packages test their orders. */
const SPECIAL = /^(ap-|front-|unsplit-|root$)/;
const integrators = nagumo.providers.filter(
  ({ provides, name }) => provides.name === 'integrator' && !SPECIAL.test(name),
);

describe.each(integrators.map(({ name }) => name))('%s, on every space that it accepts', (name) => {
  runChecks(integratorChecks({ plugins, name }));
});

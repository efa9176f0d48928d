import { integratorChecks } from '@nagumo/conformance';
import { implicit, linearSolver } from '@nagumo/integrators-implicit';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

const names = implicit.providers
  .filter(({ provides, name }) => provides === linearSolver && name !== 'supplied') // not for grids
  .map(({ name }) => name);
const trials =
  /nonlinear ODE|periodic line \(fd\)|gated cable \(fd\)|box without flux \(spectral\)/;

describe.each(names)('with the linear solver %s', (solver) => {
  for (const name of ['radau5', 'hybrid-block']) {
    const checks = integratorChecks({ plugins, name, options: { 'linear-solver': solver } });
    runChecks(checks.filter((check) => trials.test(check.name)));
  }
});

import { spaceChecks } from '@nagumo/conformance';
import { describe, expect, it } from 'vitest';
import { plugins, runChecks, simulate } from '#test-support';
import { errorOf, fd, orderOf, until } from './support';

/** On the usual grids the errors of the walls and of the interior partly cancel in these cases. */
const NEED_FINER_GRIDS = /converges.*(zero at both ends|chemotaxis)/;
/** At the stability limit, RK4's own error at moving wall values falls as h⁴ only. */
const NEEDS_SHORTER_STEPS = /converges.*values and slopes/;
/** Twelve nodes are too few to show these orders, and finer boxes take minutes. See the last test. */
const TOO_COARSE = /converges.*three axes/;

describe.each([
  [4, 'centres'],
  [4, 'vertices'],
  [6, 'centres'],
  [6, 'vertices'],
])('order %d on %s', (order, nodes) => {
  const subject = { plugins, name: 'fd', options: { nodes, order }, order };
  const isSpecial = ({ name }) =>
    [NEED_FINER_GRIDS, NEEDS_SHORTER_STEPS, TOO_COARSE].some((cases) => cases.test(name));
  runChecks(spaceChecks(subject).filter((check) => !isSpecial(check)));
  runChecks(
    spaceChecks({ ...subject, refinement: 2 }).filter(({ name }) => NEED_FINER_GRIDS.test(name)),
  );
  runChecks(
    spaceChecks({ ...subject, fewestSteps: 4000 }).filter(({ name }) =>
      NEEDS_SHORTER_STEPS.test(name),
    ),
  );

  it('keeps its order under a tensor, with values and slopes on the walls', async () => {
    const errorOn = async (size) => {
      const { last } = await simulate(
        {
          definitions: { wave: 'exp(-0.76*t)*sin(4*x + 3*y)' },
          equations: { u: 'div([[2, 1], [1, 20/9]]*grad(u))/100' },
          domain: { x: [0, 1], y: [0, 1] },
          grid: size + Number(nodes === 'vertices'),
          boundary: {
            x: { value: 'wave' },
            'y-min': { derivative: '-dy(wave)' },
            'y-max': { derivative: 'dy(wave)' },
          },
          initial: { u: 'wave' },
          time: until(0.2),
        },
        { ...fd, order, nodes, integrator: 'rk4', dt: 2.5e-4 },
      );
      return errorOf(last, (x, y) => Math.exp(-0.76 * 0.2) * Math.sin(4 * x + 3 * y));
    };
    expect(await orderOf(errorOn, 24)).toBeGreaterThan(order - 0.25);
  });

  it('keeps its order with another boundary on each of three axes', async () => {
    const errorOn = async (size) => {
      const between = size + Number(nodes === 'vertices');
      const { last } = await simulate(
        {
          equations: { u: 'laplacian(u)/pi^2' },
          domain: { x: [0, 1], y: [0, 1], z: [0, 1] },
          grid: [between, size, between],
          boundary: { x: { value: 0 }, y: 'periodic', z: 'no-flux' },
          initial: { u: 'sin(pi*x)*sin(2*pi*y)*cos(pi*z)' },
          time: until(0.1),
        },
        { ...fd, order, nodes, integrator: 'etdrk4', dt: 0.1 },
      );
      const { sin, cos, PI } = Math;
      return errorOf(
        last,
        (x, y, z) => Math.exp(-0.6) * sin(PI * x) * sin(2 * PI * y) * cos(PI * z),
      );
    };
    expect(await orderOf(errorOn, 16)).toBeGreaterThan(order - 0.25);
  });
});

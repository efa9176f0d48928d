// Problems whose field u is known in closed form at their end.
const time = { end: 1, every: 0.5 };
const { cos, exp, sin, sqrt, tanh, PI } = Math;

export const heat = {
  specification: {
    equations: { u: 'laplacian(u)' },
    domain: { x: [0, '2*pi'] },
    grid: 16,
    boundary: 'periodic',
    initial: { u: 'cos(x)' },
    time,
  },
  exact: (x) => exp(-1) * cos(x),
};

const logistic = {
  specification: { equations: { u: '4*u*(1 - u)' }, initial: { u: 0.1 }, time },
  exact: () => 1 / (1 + 9 * exp(-4)),
};

const stiff = {
  specification: { equations: { u: '-1000*(u - cos(3*t)) - 3*sin(3*t)' }, initial: { u: 1 }, time },
  exact: () => cos(3),
};

/** The travelling front of the Nagumo equation, with its own values at the walls. */
const wave = '1/(1 + exp((x - sqrt(2)*t/4)/sqrt(2)))';
const front = (grid) => ({
  specification: {
    equations: { u: 'dxx(u) + u*(1 - u)*(u - 1/4)' },
    domain: { x: [-8, 8] },
    grid,
    boundary: { value: wave },
    initial: { u: wave },
    time: { end: 4, every: 2 },
  },
  exact: (x) => (1 - tanh((x - sqrt(2)) / (2 * sqrt(2)))) / 2,
});

/** Cole and Hopf's solution of Burgers' equation. */
const burgers = (grid) => ({
  specification: {
    ...heat.specification,
    equations: { u: '0.2*dxx(u) - u*dx(u)' },
    grid,
    initial: { u: '0.4*sin(x)/(1.2 + cos(x))' },
  },
  exact: (x) => (0.4 * exp(-0.2) * sin(x)) / (1.2 + exp(-0.2) * cos(x)),
});

const plate = {
  specification: {
    equations: { u: 'laplacian(u)/10 + u' },
    domain: { x: [0, 1], y: [0, 2] },
    grid: [10, 12],
    boundary: { x: { value: 0 }, y: 'no-flux' },
    initial: { u: 'sin(pi*x)*cos(pi*y)' },
    time,
  },
  exact: (x, y) => exp(1 - PI ** 2 / 5) * sin(PI * x) * cos(PI * y),
};

const cube = {
  specification: {
    ...heat.specification,
    domain: { x: [0, 'pi'], y: [0, 'pi'], z: [0, 'pi'] },
    grid: 8,
    boundary: 'no-flux',
    initial: { u: 'cos(x)*cos(y)*cos(z)' },
  },
  exact: (x, y, z) => exp(-3) * cos(x) * cos(y) * cos(z),
};

const cases = [
  ['logistic growth', logistic, { integrator: 'euler', dt: 0.02 }],
  ['logistic growth', logistic, { integrator: 'rk4', dt: 0.1 }],
  ['logistic growth', logistic, {}],
  ['logistic growth', logistic, { integrator: 'heun', tolerance: 1e-3 }],
  ['a stiff decay', stiff, { integrator: 'radau5', tolerance: 1e-3 }],
  ['a stiff decay', stiff, { integrator: 'iif2', dt: 0.001 }],
  ['heat', heat, { space: 'fd', integrator: 'rk4', dt: 0.05 }],
  ['heat', heat, { space: 'fd', order: 4 }],
  ['heat', heat, { space: 'spectral', integrator: 'cnab2', dt: 0.1 }],
  ['heat', heat, { space: 'spectral', integrator: 'cnab2', 'time-grid': 'chebyshev', steps: 20 }],
  ['a front', front(32), { space: 'fd' }],
  ['a front', front(32), { space: 'fd', integrator: 'theta', dt: 0.25 }],
  ['a front', front(20), { space: 'chebyshev', integrator: 'radau5' }],
  ['a front', front(24), { space: 'compact', integrator: 'rk4', dt: 0.02 }],
  ['a front', front(16), { space: 'spline' }],
  ["Burgers' equation", burgers(16), { space: 'spectral' }],
  ["Burgers' equation", burgers(48), { space: 'spectral', integrator: 'etdrk4', dt: 0.25 }],
  ["Burgers' equation", burgers(24), { space: 'spectral', integrator: 'etd2', dt: 0.05 }],
  ["Burgers' equation", burgers(64), { space: 'fd', integrator: 'dopri5' }],
  ['a plate', plate, { space: 'fd', integrator: 'strang', dt: 0.1 }],
  ['a plate', plate, { space: 'spectral', integrator: 'imex-euler', dt: 0.02 }],
  ['a cube', cube, { space: 'fd', integrator: 'heun', dt: 0.02 }],
];

export const known = cases.map(([name, { specification, exact }, solver]) => [
  name,
  solver,
  specification,
  exact,
]);

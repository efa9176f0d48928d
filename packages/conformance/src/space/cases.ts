import type { ManufacturedCase } from './manufacture.js';

const NO_FLUX = ['no-flux', 'no-flux'] as const;
const ZERO = ['zero', 'zero'] as const;
const diffusion = { u: '0.05*laplacian(u) - u^3' };

/** Not band-limited, so that even a series has an error to measure. */
const ring = (axis: string): string => `exp(0.3*sin(2*pi*${axis} + 1))`;
const even = (axis: string): string => `exp(0.5*cos(pi*${axis}))`;
const odd = (axis: string): string => `sin(pi*${axis})*${even(axis)}`;
const generic = (position: string): string => `1 + sin(${position} + t)/2`;

export const manufacturedCases: readonly ManufacturedCase[] = [
  {
    name: 'advection and dispersion on a ring',
    equations: { u: '0.02*dxx(u) - 0.3*dx(u) + 0.001*dxxx(u) - 0.2*u*dx(u)' },
    solution: { u: `cos(t)*${ring('x')}` },
    walls: ['periodic'],
    symmetric: true,
  },
  {
    name: 'cross-diffusion without flux',
    equations: { u: '0.05*dxx(u) + 0.02*dxx(v) - u*v', v: '0.03*dxx(v) - 0.01*dxx(u) + u' },
    solution: { u: `cos(t)*${even('x')}`, v: `(1 + t)/${even('x')}` },
    walls: [NO_FLUX],
    symmetric: true,
  },
  {
    name: 'chemotaxis and nonlinear diffusion without flux',
    equations: { u: 'dx(0.02*(1 + u^2)*dx(u)) - 0.02*dx(u*dx(v))', v: '0.05*dxx(v) + u - v' },
    solution: { u: `cos(t)*${even('x')}`, v: '1 + (1 + t)*cos(pi*x)/2' },
    walls: [NO_FLUX],
    symmetric: true,
  },
  {
    name: 'phase separation, of fourth order',
    equations: { u: '0.002*laplacian(u^3 - u - 0.01*laplacian(u))' },
    solution: { u: `cos(t)*${even('x')}*${ring('y')}/2` },
    walls: [NO_FLUX, 'periodic'],
    symmetric: true,
  },
  {
    name: 'zero at both ends',
    equations: diffusion,
    solution: { u: `cos(t)*${odd('x')}` },
    walls: [ZERO],
    symmetric: true,
  },
  {
    name: 'no flux at one end and zero at the other',
    equations: diffusion,
    solution: { u: `cos(t)*cos(pi*x/2)*${even('x')}` },
    walls: [['no-flux', 'zero']],
    symmetric: true,
  },
  {
    name: 'mixed derivatives on a torus',
    equations: { u: '0.03*laplacian(u) + 0.02*dxy(u) + 0.1*dy(u) + 0.02*dx(u)*dy(u)' },
    solution: { u: `cos(t)*${ring('(x + y)')}` },
    walls: ['periodic', 'periodic'],
    symmetric: true,
  },
  {
    name: 'another boundary on each of three axes',
    equations: diffusion,
    solution: { u: `cos(t)*${odd('x')}*${ring('y')}*${even('z')}` },
    walls: [ZERO, 'periodic', NO_FLUX],
    symmetric: true,
  },
  {
    name: 'advection between walls',
    equations: { u: '0.1*dxx(u) - 0.1*dx(u)' },
    solution: { u: 'cos(t)*(1 + x^2*(3 - 2*x))' },
    walls: [NO_FLUX],
    symmetric: false,
  },
  {
    name: 'values and slopes that change along the walls and in time',
    equations: { u: '0.1*laplacian(u) - u^3' },
    solution: { u: generic('2*x + y') },
    walls: [
      ['value', 'slope'],
      ['slope', 'value'],
    ],
    symmetric: false,
  },
  {
    name: 'Robin walls and diffusion that varies in space',
    equations: { u: 'div(0.1*(1 + x*y)*grad(u)) - u^3' },
    solution: { u: generic('2*x - y') },
    walls: [
      ['robin', 'value'],
      ['robin', 'robin'],
    ],
    symmetric: false,
  },
];

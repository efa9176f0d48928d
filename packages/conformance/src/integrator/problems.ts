import type { ProblemSpecification } from '@nagumo/equations';

export interface Trial {
  readonly name: string;
  readonly specification: ProblemSpecification;
}

const time = { end: 1, every: 1 };

/** Each field enters its own equation linearly, which methods for gated systems require. */
const gated = { u: '-(1 + v^2)*u + cos(3*t)', v: '(1 - v)*u^2 - v*(1 + sin(2*t)/2)' };
const nonlinear = { u: '-2*u + u^2 - v + cos(3*t)', v: 'u - v - v^3 + sin(2*t)*u' };

function inSpace(
  reactions: typeof gated,
  boundary: 'periodic' | 'no-flux',
  dimension: 1 | 2,
): ProblemSpecification {
  const length = boundary === 'periodic' ? '2*pi' : 'pi';
  return {
    equations: { u: `0.08*laplacian(u) + ${reactions.u}`, v: `0.03*laplacian(v) + ${reactions.v}` },
    domain: dimension === 1 ? { x: [0, length] } : { x: [0, length], y: [0, length] },
    grid: dimension === 1 ? 8 : [8, 6],
    boundary,
    initial: { u: `0.6 + 0.3*cos(x)${dimension === 1 ? '' : '*cos(y)'}`, v: '0.4 + 0.2*cos(2*x)' },
    time,
  };
}

/** Smooth, mild and explicitly dependent on t, so that every method shows its classical order. */
export const orderTrials: readonly Trial[] = [
  {
    name: 'a nonlinear ODE',
    specification: { equations: nonlinear, initial: { u: 1, v: 0.5 }, time },
  },
  { name: 'a gated ODE', specification: { equations: gated, initial: { u: 1, v: 0.5 }, time } },
  { name: 'a periodic line', specification: inSpace(nonlinear, 'periodic', 1) },
  { name: 'a gated cable', specification: inSpace(gated, 'no-flux', 1) },
  { name: 'a box without flux', specification: inSpace(nonlinear, 'no-flux', 2) },
];

/** The same trial with a pulse of area 1 that lasts a millionth of the run, and nothing else. */
export function withBriefPulse({ specification }: Trial): ProblemSpecification {
  const diffusion = specification.domain ? '0.1*laplacian(u) + ' : '';
  return {
    ...specification,
    equations: { u: `${diffusion}if(t > 61.3 and t < 61.3001, 10000, 0)`, v: 'u - v' },
    initial: { u: 0, v: 0 },
    time: { end: 100, every: 100 },
  };
}

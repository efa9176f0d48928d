// Multistep and implicit exponential time differencing. The compact schemes of Nie, Wan, Zhang and
// Liu (2008) are ETD along the first axis, and use an integrating factor Q along the others.
import type { ModeFunctions } from '@nagumo/numerics/internal';
import type { MultistepScheme } from './scheme.js';

const whole: ModeFunctions = (z) => {
  const [propagator, phi1, phi2] = z.phis(2);
  return { propagator, phi1, phi2, halfPhi1: phi1.times(1 / 2) };
};

/** N is extrapolated along a straight line (Cox and Matthews 2002). */
export const etd2: MultistepScheme = {
  order: 2,
  coefficients: whole,
  known: { propagator: { u: 1 }, phi1: { n1: 1 }, phi2: { n1: 1, n2: -1 } },
  implicit: 0,
};

/** N is held at the mean of its values at both ends. */
export const implicitEtd2: MultistepScheme = {
  order: 2,
  coefficients: whole,
  known: { propagator: { u: 1 }, halfPhi1: { n1: 1 } },
  implicit: 'halfPhi1',
};

/** The propagator is that of the whole of L, which keeps the order if its parts do not commute. */
const compact: ModeFunctions = (z, [alongFirst]) => {
  const [, phi1, phi2] = alongFirst.phis(2);
  const others = z.plus(alongFirst, -1).exp();
  return {
    propagator: z.exp(),
    phi1,
    phi2,
    interpolating: phi1.plus(phi2, -1).times(others),
    extrapolating: phi1.plus(phi2).times(others),
    earlier: phi2.times(others).times(others),
  };
};

/** u⁺ = E u + h[(φ₁ + φ₂) Q Nₙ − φ₂ Q² Nₙ₋₁] */
export const compactEtd2: MultistepScheme = {
  order: 2,
  coefficients: compact,
  known: { propagator: { u: 1 }, extrapolating: { n1: 1 }, earlier: { n2: -1 } },
  implicit: 0,
};

/** u⁺ = E u + h φ₁ N⁺ */
export const compactImplicitEtd1: MultistepScheme = {
  order: 1,
  coefficients: compact,
  known: { propagator: { u: 1 } },
  implicit: 'phi1',
};

/** u⁺ = E u + h[(φ₁ − φ₂) Q Nₙ + φ₂ N⁺] */
export const compactImplicitEtd2: MultistepScheme = {
  order: 2,
  coefficients: compact,
  known: { propagator: { u: 1 }, interpolating: { n1: 1 } },
  implicit: 'phi2',
};

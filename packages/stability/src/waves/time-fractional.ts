import { NagumoError } from '@nagumo/core';
import type { Eigenvalue as Complex } from './eigenvalues.js';

/** ∂u/∂t = D ∂ᵅ/∂tᵅ ∇²u + f(u) for two species, about a uniform state. α = 0 is plain diffusion. */
export interface TimeFractionalSystem {
  /** Of f, with any factor λ of the kinetics included. */
  readonly jacobian: readonly (readonly number[])[];
  readonly diffusivities: readonly number[];
  readonly alpha: number;
}

/**
 * (r + D_u rᵅk² − J₁₁)(r + D_v rᵅk² − J₂₂) − J₁₂J₂₁, from section 2.2 of Owolabi and Atangana
 * (2017), with the principal branch of rᵅ. A zero r gives a disturbance exp(rt + ikx).
 */
export function timeFractionalDispersion(
  { jacobian, diffusivities, alpha }: TimeFractionalSystem,
  r: Complex,
  wavenumber: number,
): Complex {
  if ([jacobian, ...jacobian, diffusivities].some(({ length }) => length !== 2)) {
    throw new NagumoError('input', 'The time-fractional dispersion function is for two species.');
  }
  const modulus = Math.hypot(r.re, r.im) ** alpha * wavenumber ** 2;
  const angle = alpha * Math.atan2(r.im, r.re);
  const [a, b] = diffusivities.map((diffusivity, i) => ({
    re: r.re + diffusivity * modulus * Math.cos(angle) - jacobian[i][i],
    im: r.im + diffusivity * modulus * Math.sin(angle),
  }));
  return {
    re: a.re * b.re - a.im * b.im - jacobian[0][1] * jacobian[1][0],
    im: a.re * b.im + a.im * b.re,
  };
}

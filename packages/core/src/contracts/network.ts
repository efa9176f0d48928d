import type { Expression } from './expression.js';

/** Ψ(r): how strongly members at the distance r are coupled. The first two have unit mass. */
export type NetworkKernel =
  | { readonly kind: 'gaussian'; readonly variance: number }
  | { readonly kind: 'ball'; readonly radius: number }
  /** A formula in the parameters and the symbol named by `distance`. It is 0 beyond the radius. */
  | {
      readonly kind: 'profile';
      readonly profile: Expression;
      readonly distance: string;
      readonly radius: number;
    };

/**
 * A population at each point, whose members obey the problem's equations. To the rate of a member's
 * coupled field v is added ε⁻² ∫ Ψ_ε(|x − y|) ρ(y) (V(y) − v) dy, where V is the population's mean
 * and Ψ_ε(r) = Ψ(r/ε)/εᵈ. Random terms in the initial state spread the members at each point.
 */
export interface Network {
  /** The name of v. */
  readonly field: string;
  /** ρ, a formula in position. */
  readonly density: Expression;
  readonly kernel: NetworkKernel;
  /** ε. At 0 the coupling is its limit, a diffusion. */
  readonly range: number;
  /** How many particles stand for the population at each point. */
  readonly particles: number;
}

export interface NetworkParts {
  readonly network?: Network;
}

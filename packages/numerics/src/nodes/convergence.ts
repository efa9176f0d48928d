// A node's Newton iteration ends when, for each field,
//
//     max(|δ|, RESIDUAL_WEIGHT·|residual|) ≤ CONVERGED·(|u| + FLOOR·(1 + |known|)).
//
// The correction δ is still applied, so what remains is about its square.

export const CONVERGED = 1e-8;
/** Lets fields that are 0 but for rounding converge. */
export const FLOOR = 1e-6;
/** A huge derivative, as of √u near 0, or a poor pivot makes δ small far from the root. */
export const RESIDUAL_WEIGHT = 1e-5;

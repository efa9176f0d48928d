export interface ConstraintParts {
  readonly constraints?: unknown;
}

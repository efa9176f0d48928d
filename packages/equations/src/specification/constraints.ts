export interface ConstraintSpecification {
  readonly constraints?: unknown;
}

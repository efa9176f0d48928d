type Formula = string | number;

type Constraint = { readonly 'stand-in'?: Readonly<Record<string, Formula>> } & (
  { readonly value: Formula } | { readonly zero: Formula }
);

export interface ConstraintSpecification {
  /** By algebraic unknown: the formula that it equals, or `{ zero }` for one that must vanish. */
  readonly constraints?: Readonly<Record<string, Formula | Constraint>>;
}

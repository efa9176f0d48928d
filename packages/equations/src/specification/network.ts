type Formula = string | number;

export interface NetworkSpecification {
  readonly network?: {
    readonly field?: string;
    readonly density?: Formula;
    /** A variance; a radius; or the name of a function of the distance, and where it ends. */
    readonly kernel:
      | { readonly gaussian: Formula }
      | { readonly ball: Formula }
      | { readonly profile: string; readonly radius: Formula };
    readonly range: Formula;
    readonly particles?: Formula;
  };
}

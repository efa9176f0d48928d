type Formula = string | number;
type ByName<Value> = Readonly<Record<string, Value>>;
type Points = readonly (readonly Formula[])[];

/** It has one of `knot`, `torus`, `points` and `surface`. */
interface VortexSpecification {
  readonly knot?: string;
  readonly torus?: readonly Formula[];
  /** A file, a closed curve, or several. */
  readonly points?: string | Points | readonly Points[];
  /** An STL file. */
  readonly surface?: string;
  readonly scale?: Formula;
  readonly fit?: Formula | readonly Formula[];
  readonly centre?: readonly Formula[];
  readonly mirror?: boolean;
  readonly reverse?: boolean;
  readonly segments?: Formula;
  readonly method?: string;
  readonly wavelength?: Formula;
  /** A name for the distance from the curve. */
  readonly distance?: string;
}

export interface ObserverSpecification {
  /** By the name that formulas use for the phase. */
  readonly vortices?: ByName<VortexSpecification>;
  /** The settings of each observer, by its name. */
  readonly observe?: ByName<ByName<
    Formula | boolean | readonly Formula[] | ByName<Formula>
  > | null>;
}

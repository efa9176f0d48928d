/**
 * What is known of each compartment. `distance` runs along the cable from the root, `type` is the
 * SWC type of most of its membrane, and `area` is that membrane's.
 */
export type CompartmentQuantity =
  'x' | 'y' | 'z' | 'distance' | 'radius' | 'type' | 'area' | 'volume';

/** The nodes of a tree, each in a compartment that reaches halfway to its neighbours. */
export interface Compartments extends Readonly<Record<CompartmentQuantity, ArrayLike<number>>> {
  /** Less than the node's own number. The root is node 0, and has −1. */
  readonly parent: ArrayLike<number>;
}

/** A straight stretch of cable on the edge from a node's parent to the node. A sphere has no length. */
export interface CablePiece {
  readonly node: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** How far along the edge its two ends lie: 0 at the parent, 1 at the node. */
  readonly shares: readonly [number, number];
  readonly radius: number;
}

/** A branched cable with sealed ends, divided into compartments. */
export interface Morphology {
  readonly compartments: Compartments;
  /** Of the edge to each node's parent: its length L, and the cross-section L/∫ds/(πr²). */
  readonly edges: Readonly<Record<'length' | 'crossSection', ArrayLike<number>>>;
  /** The shape as it was traced. */
  readonly pieces: readonly CablePiece[];
}

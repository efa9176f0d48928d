/**
 * With more fields, the algebra of a particle is done by the loops of this folder, and kernels only
 * evaluate the equations. Unrolled into kernels it is faster, but grows with the cube of the fields.
 */
const MOST_UNROLLED_FIELDS = 16;

export const needsLoops = (dimension: number): boolean => dimension > MOST_UNROLLED_FIELDS;

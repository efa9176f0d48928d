/** The names of the axes, by index. */
export const axisNames: readonly string[] = ['x', 'y', 'z'];

/** The one axis of a morphology, which numbers its compartments. */
export const nodeAxis = 'node';

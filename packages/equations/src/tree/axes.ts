/** The names of the axes, by index. */
export const axisNames: readonly string[] = ['x', 'y', 'z'];

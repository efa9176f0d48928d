// What results show: the fields, then the outputs, at named coordinates.
import type { Frame, Grid, Problem } from '@nagumo/core';

export function quantityNames({ fields, outputs = [] }: Problem): string[] {
  return [...fields, ...outputs].map(({ name }) => name);
}

export function valuesOf({ fields, outputs }: Frame, name: string): Float64Array {
  return outputs?.[name] ?? fields[name];
}

export function coordinateNames({ axes, morphology }: Problem): string[] {
  return morphology ? ['x', 'y', 'z'] : axes.map(({ name }) => name);
}

export function positionOf({ axes, compartments }: Grid, node: number): number[] {
  if (compartments) return [compartments.x[node], compartments.y[node], compartments.z[node]];
  let stride = 1;
  return axes.map(({ nodes }) => {
    const index = Math.floor(node / stride) % nodes.length;
    stride *= nodes.length;
    return nodes[index];
  });
}

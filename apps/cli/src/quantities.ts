// What results show: the fields, then the outputs, at named coordinates.
import type { Frame, Problem } from '@nagumo/core';

export function quantityNames({ fields, outputs = [] }: Problem): string[] {
  return [...fields, ...outputs].map(({ name }) => name);
}

export function valuesOf({ fields, outputs }: Frame, name: string): Float64Array {
  return outputs?.[name] ?? fields[name];
}

export function coordinateNames({ axes, morphology }: Problem): string[] {
  return morphology ? ['x', 'y', 'z'] : axes.map(({ name }) => name);
}

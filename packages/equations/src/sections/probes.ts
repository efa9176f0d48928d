import type { Axis, Expression } from '@nagumo/core';
import { asList, asMap, checkKeys, required, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { refusal } from '../origin.js';
import { axisNames } from '../tree/axes.js';
import { readNumber } from './reading.js';

function readCoordinate(entry: Entry, { name, range }: Axis, compiler: Compiler): number {
  const [lower, upper] = range;
  const value = readNumber(entry, compiler);
  // A probe meant for the wall may miss it by rounding, as 3*0.1 misses 0.3.
  const slack = 4 * Number.EPSILON * Math.max(Math.abs(lower), Math.abs(upper));
  if (value >= lower - slack && value <= upper + slack)
    return Math.min(Math.max(value, lower), upper);
  const reason = `The probe at ${name} = ${value} lies outside the domain.`;
  throw refusal(entry.at, reason, `Choose ${name} from ${lower} to ${upper}.`);
}

/** Any point will do: the space takes the nearest one of the tree. */
export function readTreeProbes(section: Entry | undefined, compiler: Compiler): number[][] {
  const example = 'probes: [{ x: 0, y: 0, z: 0 }]';
  return (section ? asList(section, example) : []).map((entry) => {
    const probe = asMap(entry, example);
    checkKeys(probe, axisNames);
    required(probe, 'x', example);
    const coordinates = axisNames.map((name) => probe.entries.get(name));
    return coordinates.map((coordinate) => (coordinate ? readNumber(coordinate, compiler) : 0));
  });
}

export function readProbes(
  section: Entry | undefined,
  axes: readonly Axis[],
  mask: Expression | undefined,
  compiler: Compiler,
): number[][] {
  if (!section) return [];
  const names = axes.map(({ name }) => name);
  const example = `probes: [{ ${axes.map(({ name, range }) => `${name}: ${range[0]}`).join(', ')} }]`;
  return asList(section, example).map((entry) => {
    const probe = asMap(entry, example);
    checkKeys(probe, names);
    const position = axes.map((axis) =>
      readCoordinate(required(probe, axis.name, example), axis, compiler),
    );
    const scope = Object.fromEntries(names.map((name, axis) => [name, position[axis]]));
    if (mask && compiler.evaluate(mask, entry.at, scope) === 0) {
      const reason = `The probe at (${position.join(', ')}) lies outside the mask.`;
      throw refusal(entry.at, reason, 'Move it to where the mask is true.');
    }
    return position;
  });
}

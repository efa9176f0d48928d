import type { Expression, Field, Network, NetworkKernel } from '@nagumo/core';
import { asMap, checkKeys, mismatch, required, wordOf, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { constantUsage, type Usage } from '../language/usage.js';
import { quote, refusal } from '../origin.js';
import { constant, symbol } from '../tree/build.js';
import { contains } from '../tree/walk.js';
import type { Extension } from './extension.js';
import { fieldNamed, readFormula, readInteger, readNumber, readPositive } from './reading.js';

const kernelExample = 'kernel: { gaussian: 0.005 }';
const example = `network: { ${kernelExample}, range: 1 }`;

/** No name of a user's begins with "#". */
const DISTANCE = '#distance';
const PARTICLES_FOR_SPREAD = 32;
const MOST_PARTICLES = 100_000;

const densityUsage: Usage = {
  allows: ['axis'],
  rule: 'A density is a formula in position and parameters.',
};
const profileUsage: Usage = {
  ...constantUsage,
  rule: 'A kernel depends only on its argument, the distance, and on parameters.',
};

function readProfile(entry: Entry, compiler: Compiler): Expression {
  const { at } = entry;
  const name = wordOf(entry) ?? '';
  const kind = compiler.names.get(name)?.kind;
  if (kind !== 'function' && kind !== 'program') {
    const remedy = 'Write "psi(r): exp(-r)" under "definitions", and "profile: psi" here.';
    throw mismatch(entry, 'the name of a function of the distance', remedy);
  }
  const distance = { kind: 'tree', tree: symbol(DISTANCE), at } as const;
  return compiler.tree({ kind: 'call', name, args: [distance], at }, profileUsage, at);
}

function readKernel(entry: Entry, compiler: Compiler): NetworkKernel {
  const kernel = asMap(entry, kernelExample);
  checkKeys(kernel, ['gaussian', 'ball', 'profile', 'radius']);
  const { entries } = kernel;
  const [gaussian, ball, profile] = ['gaussian', 'ball', 'profile'].map((key) => entries.get(key));
  if (gaussian && entries.size === 1) {
    return { kind: 'gaussian', variance: readPositive(gaussian, compiler) };
  }
  if (ball && entries.size === 1) return { kind: 'ball', radius: readPositive(ball, compiler) };
  if (profile && !gaussian && !ball) {
    return {
      kind: 'profile',
      profile: readProfile(profile, compiler),
      distance: DISTANCE,
      radius: readPositive(required(kernel, 'radius', 'radius: 10, where it ends'), compiler),
    };
  }
  const remedy = 'Write { gaussian: variance }, { ball: radius } or { profile: name, radius: … }.';
  throw refusal(kernel.at, 'A network has exactly one kernel.', remedy);
}

function readRange(entry: Entry, compiler: Compiler): number {
  const range = readNumber(entry, compiler);
  if (range >= 0) return range;
  throw refusal(entry.at, `${entry.at.path} must be 0 or more, not ${range}.`);
}

function readField(entry: Entry, compiler: Compiler): string {
  const name = wordOf(entry);
  if (name === undefined) throw mismatch(entry, 'the name of a field');
  return fieldNamed(name, entry.at, compiler);
}

const isSpread = ({ initial }: Field): boolean =>
  initial.kind !== 'values' && contains(initial, ({ kind }) => kind === 'operator');

function readParticles(
  entry: Entry | undefined,
  fields: readonly Field[],
  compiler: Compiler,
): number {
  const spread = fields.find(isSpread);
  if (!entry) return spread ? PARTICLES_FOR_SPREAD : 1;
  const count = readInteger(entry, compiler, 1, MOST_PARTICLES);
  if (count > 1 || !spread) return count;
  const reason = `One particle at each point cannot carry the spread of ${quote(spread.name)}.`;
  throw refusal(entry.at, reason, 'Use more, or remove the random terms from "initial".');
}

export const networkKeys: Extension = {
  complete(problem, root, { compiler }) {
    const entry = root.entries.get('network');
    if (!entry) return problem;
    if (problem.axes.length === 0 || problem.morphology) {
      const remedy = 'Add one, for example domain: { x: [0, 1] }, or remove "network".';
      throw refusal(entry.key, '"network" needs a box as its "domain".', remedy);
    }
    const section = asMap(entry, example);
    checkKeys(section, ['field', 'density', 'kernel', 'range', 'particles']);
    const [field, density] = ['field', 'density'].map((key) => section.entries.get(key));
    const network: Network = {
      field: field ? readField(field, compiler) : problem.fields[0].name,
      density: density ? readFormula(density, compiler, densityUsage) : constant(1),
      kernel: readKernel(required(section, 'kernel', kernelExample), compiler),
      range: readRange(required(section, 'range', 'range: 1'), compiler),
      particles: readParticles(section.entries.get('particles'), problem.fields, compiler),
    };
    return { ...problem, network };
  },
};

import {
  backend,
  rightHandSide,
  space,
  type Capability,
  type CreateContext,
  type Problem,
  type Provider,
} from '@nagumo/core';
import { neighbourhood, restatement } from '@nagumo/numerics';
import { product } from '@nagumo/numerics/internal';
import { givenBlocks, oneBlock, pointBlocks, type Blocks } from '../blocks.js';
import { waveforms, type WaveformFacts, type WaveformMaker } from '../driver/capability.js';
import { sweepSettings } from '../driver/options.js';
import { usableMultistep } from '../multistep.js';
import { numberOption } from '../settings.js';
import { latticeColours, stencilColours, type NodeColours } from './colouring.js';
import { GridWaveforms } from './waveforms.js';

/** The most unknowns whose elimination a kernel can hold. */
const LARGEST_BLOCK = 12;

/** By default a block is a node with all its fields; in an ODE, which has one node, it is a field. */
function blocksOf(problem: Problem): Blocks {
  const names = problem.fields.map(({ name }) => name);
  const byNode = problem.axes.length > 0 && names.length <= LARGEST_BLOCK;
  return givenBlocks(problem, names) ?? (byNode ? oneBlock : pointBlocks)(names.length);
}

interface Variant {
  readonly name: string;
  readonly summary: string;
  readonly cost: number;
  readonly needs: readonly Capability[];
  readonly colours?: (context: CreateContext) => NodeColours;
}

function gridProvider(variant: Variant): Provider<WaveformMaker, WaveformFacts> {
  const { name, summary, cost, needs, colours } = variant;
  return {
    provides: waveforms,
    name,
    summary,
    needs: [space, rightHandSide, backend, ...needs],
    check(context) {
      const { problem } = context;
      if (problem.constraints) return { declined: 'is for equations of the form y′ = f(t, y)' };
      const nodes = product(problem.axes.map(({ size }) => size));
      if (context.factsOf(space).size !== nodes * problem.fields.length || problem.network) {
        return { declined: 'needs one unknown for each field at each node of a grid' };
      }
      const tooLarge = blocksOf(problem).some(({ length }) => length > LARGEST_BLOCK)
        ? `cannot solve blocks of more than ${LARGEST_BLOCK} fields`
        : undefined;
      const refuses = { jacobi: tooLarge, 'gauss-seidel': tooLarge };
      return { cost, reason: summary, facts: { refuses, holdsStencilCentre: name === 'stencil' } };
    },
    create: (context) => (kind, longestWindow) => {
      const { problem } = context;
      const isCoupled = kind !== 'picard' && problem.axes.length > 0;
      const splitting = {
        kind,
        blocks: blocksOf(problem),
        colours: isCoupled ? colours?.(context) : undefined,
        newtonSteps: numberOption(problem, 'block-newton-steps') ?? 1,
        isAbsolute: sweepSettings(problem).isAbsolute,
      };
      return new GridWaveforms(context, splitting, usableMultistep(problem), longestWindow);
    },
  };
}

const shapeOf = (context: CreateContext): number[] =>
  context.get(space).grid.axes.map(({ nodes }) => nodes.length);

export const gridWaveforms = [
  gridProvider({
    name: 'stencil',
    summary: 'each node is split from its few neighbours',
    cost: 1,
    needs: [restatement, neighbourhood],
    colours: (context) => stencilColours(product(shapeOf(context)), context.get(neighbourhood)),
  }),
  gridProvider({
    name: 'lattice',
    summary: 'each node is split from all others, with an estimate of its effect on itself',
    cost: 1.1,
    needs: [restatement],
    colours: (context) => latticeColours(shapeOf(context)),
  }),
  gridProvider({
    name: 'reactions',
    summary: 'blocks hold the reactions only, and all derivatives lag',
    cost: 1.2,
    needs: [],
  }),
];

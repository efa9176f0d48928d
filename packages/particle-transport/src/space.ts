import { backend, outputs, rounded, space } from '@nagumo/core';
import type { CreateContext, Provider, System, SystemFacts } from '@nagumo/core';
import { coordinatesOf } from '@nagumo/numerics';
import {
  breakpointFinder,
  NodalLayout,
  observedOutputs,
  Scope,
  uniformAxis,
} from '@nagumo/numerics/internal';
import { networkStages } from './capability.js';
import { checkNetwork } from './check.js';
import { kernelSymbol } from './kernel/symbol.js';
import { loadParticles } from './loading.js';
import { Medium } from './medium.js';
import { observer } from './observe.js';
import { stageCompiler } from './stage.js';

const NOTABLE_UNDERSHOOT = 1e-3;

function mediumOf(context: CreateContext): Medium {
  const { problem } = context;
  const { network } = problem;
  const kernel = network && kernelSymbol(problem, network);
  if (!network || typeof kernel !== 'object') throw new Error('The check let no network through.');
  const grid = { axes: problem.axes.map((axis) => uniformAxis(axis, 'centres')) };
  const scope = new Scope(context.get(backend), problem.parameters);
  return new Medium(new NodalLayout(problem, grid, scope), network, kernel);
}

function createSystem(context: CreateContext): System {
  const medium = mediumOf(context);
  const { layout } = medium;
  if (medium.undershoot > NOTABLE_UNDERSHOOT) {
    context.warn(
      `The grid does not resolve the density: smoothed by the kernel, it dips ` +
        `${rounded(100 * medium.undershoot)}% of its peak below 0. Soften its edges, or refine the grid.`,
    );
  }
  context.offer(networkStages, () => stageCompiler(medium));
  context.offer(outputs, () => observedOutputs(layout));

  const observe = observer(medium);
  return {
    grid: layout.grid,
    size: medium.size,
    createState: () => medium.createState(),
    initialise: (state) => loadParticles(medium, state),
    observe(_, state) {
      const snapshot = observe(state);
      for (const [name, value] of Object.entries(snapshot.particles.measures)) {
        context.report(name, value);
      }
      return snapshot;
    },
    locate: (_, entry) => ({
      field:
        entry < medium.macroOffset
          ? Math.floor((entry % layout.size) / layout.cells)
          : medium.coupled,
      position: coordinatesOf(layout.grid, entry % layout.cells),
    }),
    nextBreakpoint: breakpointFinder(context.problem),
  };
}

export const networkSpace: Provider<System, SystemFacts> = {
  provides: space,
  name: 'network',
  summary: 'particles at each node of a periodic box, coupled through a kernel by Fourier series',
  needs: [backend],
  offers: [networkStages, outputs],
  handles: ['network'],
  check(context) {
    const { network } = context.problem;
    return network
      ? checkNetwork(context, network)
      : { declined: 'is for problems with a network' };
  },
  create: createSystem,
};

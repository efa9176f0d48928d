import { backend, outputs, space } from '@nagumo/core';
import type { CreateContext, Problem, Provider, System, SystemFacts, Verdict } from '@nagumo/core';
import { LAST_RESORT } from '@nagumo/numerics';
import { splitOf, systemFacts } from '@nagumo/numerics/internal';
import { acceptedFront, frontOf, reserveUnlessOpen } from '../front.js';
import { frontObserver } from '../observe.js';
import { viewOf } from './view.js';
import { capacityOf, gradientWalk, Walk, type WalkFacts, type WalkSettings } from './walk.js';
import { stateLength, Walkers } from './walkers.js';

const DEFAULT_WALKERS = 10_000;
const FEWEST_WALKERS = 16;
/** Of the length of a state: the time loop's, the stepper's and the walk's own. */
const ARRAYS = 6;
/** Masses grow unequal as a front travels. Below this share of the walkers, few count any more. */
const DEGENERATE = 0.1;

const settingsOf = ({ solver, seed }: Problem): WalkSettings => ({
  walkers: Number(solver.walkers ?? DEFAULT_WALKERS),
  growth: solver['walk-reaction'] === 'mass' ? 'mass' : 'branching',
  seed,
});

function checkWalk(problem: Problem): Verdict<SystemFacts & WalkFacts> {
  const front = frontOf(problem);
  if (typeof front === 'string') return { declined: front };
  const wall = front.ends.find(({ kind }) => kind !== 'open');
  if (wall) return { declined: `needs open ends, but ${wall.name} is a wall` };
  const settings = settingsOf(problem);
  if (!Number.isInteger(settings.walkers) || settings.walkers < FEWEST_WALKERS) {
    return { declined: `needs a whole number of walkers, ${FEWEST_WALKERS} or more` };
  }
  const size = stateLength(capacityOf(settings));
  const growthRange = [Math.min(...front.growthRates), Math.max(...front.growthRates)] as const;
  return {
    cost: LAST_RESORT ** 3,
    reason: `it takes any monotone start, with a random error of about 1/√${settings.walkers}`,
    facts: { ...systemFacts(problem, splitOf(problem), [0]), size, growthRange },
    warnings: front.warnings,
    bytes: 8 * ARRAYS * size,
  };
}

function createSystem(context: CreateContext): System {
  const { problem } = context;
  const front = acceptedFront(problem);
  const settings = settingsOf(problem);
  const walk = new Walk(front, settings, context.get(backend));
  context.offer(gradientWalk, () => walk);

  const size = stateLength(capacityOf(settings));
  const { grid, snapshotOf } = frontObserver(context, front.data.sign);
  return {
    grid,
    size,
    createState: () => new Float64Array(size),
    initialise: (state) => walk.initialise(new Walkers(state)),
    observe(_, state) {
      const view = viewOf(walk, new Walkers(state), front.data.bounds);
      if (settings.growth === 'mass' && view.measures.particles < DEGENERATE * settings.walkers) {
        context.warn(
          'A few walkers have come to carry most of the mass, so the noise is growing. Use walk-reaction: branching.',
        );
      }
      return snapshotOf(view);
    },
    locate: () => ({ field: 0, position: [] }),
    nextBreakpoint: () => Infinity,
  };
}

export const walkSpace: Provider<System, SystemFacts> = {
  provides: space,
  name: 'random-walk',
  summary: "random walkers that carry a monotone front's gradient over the whole line",
  needs: [backend],
  offers: [gradientWalk, outputs],
  handles: ['open-ends'],
  options: {
    walkers: { summary: "how many walkers carry a front's gradient at the start", takes: 'number' },
    'walk-reaction': {
      summary: 'how walkers react: they divide and die (the default), or their masses change',
      takes: ['branching', 'mass'],
    },
  },
  reserve: reserveUnlessOpen,
  check: ({ problem }) => checkWalk(problem),
  create: createSystem,
};

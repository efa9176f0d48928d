import { backend, NagumoError, outputs, rightHandSide, space } from '@nagumo/core';
import type { CreateContext, Provider, System, SystemFacts } from '@nagumo/core';
import { breakpointFinder, ownJacobian } from '@nagumo/numerics/internal';
import { positionOf } from '../curve.js';
import { acceptedFront, reserveUnlessOpen, type Front } from '../front.js';
import { frontObserver, type FrontView } from '../observe.js';
import { velocityField, velocityJacobian } from './as-ode.js';
import { levelParticles, type LevelParticles } from './capability.js';
import { checkLevels, divisionOf, sizesOf } from './check.js';
import { Ladder } from './ladder.js';
import { Motion } from './motion.js';
import { profileOf } from './profile.js';
import { exchangesLevels, Walls } from './walls.js';

function particlesFor(context: CreateContext, front: Front): LevelParticles {
  const { problem } = context;
  const { data, ends } = front;
  const division = divisionOf(problem, front);
  const { capacity } = sizesOf(front, division);
  const initial = new Ladder(new Float64Array(capacity));
  const bounds = ends.map((end, side) =>
    end.kind === 'value' ? end.dataAt(problem.time.start) : data.bounds[side],
  );
  initial.place(data, bounds, division);
  if (!initial.isOrdered(ends)) {
    const [{ name }] = problem.fields;
    throw new NagumoError('input', `The initial ${name} is not smooth and strictly monotone.`, {
      place: problem.places?.[`initial.${name}`],
      remedy: 'Two of its levels fall on one point, or in the wrong order. Smooth the data.',
    });
  }
  return {
    ends,
    motion: new Motion(front, context.get(backend), capacity),
    walls: new Walls(front, division, (message) => context.warn(message)),
    createLadder() {
      const ladder = new Ladder(new Float64Array(capacity));
      ladder.copy(initial);
      return ladder;
    },
  };
}

/** The front is at the level half way up the initial data, for as long as that lies among the particles. */
function viewOf(front: Front, motion: Motion, t: number, ladder: Ladder): FrontView {
  const { count, lowest, spacing } = ladder;
  const profile = profileOf(ladder, front.ends, t);
  const velocities = new Float64Array(count);
  motion.velocities(t, ladder, velocities);

  const middle = (front.data.bounds[0] + front.data.bounds[1]) / 2;
  const place = (middle - lowest) / spacing;
  const i = Math.floor(place);
  const isPresent = i >= 0 && i < count - 1;
  const speed = velocities[i] + (place - i) * (velocities[i + 1] - velocities[i]);
  const positions = ladder.x.slice(0, count);
  return {
    positions,
    levels: positions.map((_, particle) => ladder.levelOf(particle)),
    valueAt: (x) => profile.valueAt(x),
    measures: {
      'front position': isPresent ? positionOf(profile, middle) : NaN,
      'front speed': isPresent ? speed : NaN,
      ...(exchangesLevels(front) && { particles: count }),
    },
  };
}

function createSystem(context: CreateContext): System {
  const { problem } = context;
  const front = acceptedFront(problem);
  const particles = particlesFor(context, front);
  context.offer(levelParticles, () => particles);
  context.offer(rightHandSide, () => velocityField(problem, context.get(backend), particles));
  context.offer(ownJacobian, () => velocityJacobian(particles));

  const { size } = sizesOf(front, divisionOf(problem, front));
  const { grid, snapshotOf } = frontObserver(context, front.data.sign);
  const observed = particles.createLadder();
  return {
    grid,
    size,
    createState: () => context.get(backend).allocate(size),
    initialise: (state) => particles.createLadder().write(state),
    observe(t, state) {
      observed.read(state);
      if (t > problem.time.start) particles.walls.inspect(t, observed);
      return snapshotOf(viewOf(front, particles.motion, t, observed));
    },
    locate: (state, entry) => ({ field: 0, position: [state[entry]] }),
    nextBreakpoint: breakpointFinder(problem),
  };
}

export const levelSpace: Provider<System, SystemFacts> = {
  provides: space,
  name: 'front',
  summary: "Mascagni's particles at fixed levels of a monotone front, which need no box",
  needs: [backend],
  offers: [levelParticles, rightHandSide, ownJacobian, outputs],
  handles: ['open-ends'],
  options: {
    levels: {
      summary: "into how many parts a front's rise is cut; by default, the size of the grid",
      takes: 'number',
    },
    'half-levels': {
      summary:
        "whether a front's particles lie at the middles of those parts, rather than between them",
      takes: 'boolean',
    },
  },
  reserve: reserveUnlessOpen,
  check: ({ problem }) => checkLevels(problem),
  create: createSystem,
};

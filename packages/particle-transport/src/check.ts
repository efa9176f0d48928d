import { rounded, type CheckContext, type Network, type Problem } from '@nagumo/core';
import type { SystemFacts, Verdict } from '@nagumo/core';
import {
  isFixed,
  isPointwise,
  longestGivenStep,
  product,
  splitOf,
  systemFacts,
} from '@nagumo/numerics/internal';
import type { NetworkFacts } from './capability.js';
import { sampledPeakDensity } from './density.js';
import { highestWavenumber, kernelSymbol, type KernelSymbol } from './kernel/symbol.js';

/** |m| need not grow with k, so it is sampled. */
const WAVENUMBERS = 128;
/** Arrays of one value for each node, beside the states. */
const NODAL_ARRAYS = 12;
/** The time loop's two, for its checks. */
const LOOP_STATES = 2;
const NOTABLE_LOSS = 1e-3;

function obstacleIn({ axes, fields }: Problem): string | undefined {
  const walled = axes.find(({ walls }) => walls);
  if (walled) {
    return (
      `needs a periodic box, but ${walled.name} has walls ` +
      '(for a bounded tissue, let the density vanish in a margin wider than the kernel)'
    );
  }
  const spatial = fields.find(({ equation }) => !isPointwise(equation));
  return (
    spatial &&
    `needs the equations of one member, but that of ${spatial.name} holds a derivative or a mean`
  );
}

function fastestRate(problem: Problem, kernel: KernelSymbol): number {
  const highest = highestWavenumber(problem);
  let fastest = 0;
  for (let i = 1; i <= WAVENUMBERS; i++) {
    fastest = Math.max(fastest, -kernel.multiplier((highest * i) / WAVENUMBERS));
  }
  return fastest;
}

export function checkNetwork(
  context: CheckContext,
  network: Network,
): Verdict<SystemFacts & NetworkFacts> {
  const { problem } = context;
  const obstacle = obstacleIn(problem);
  if (obstacle) return { declined: obstacle };
  const kernel = kernelSymbol(problem, network);
  if (typeof kernel === 'string') return { declined: kernel };

  const warnings: string[] = [];
  if (kernel.lostShare > NOTABLE_LOSS) {
    warnings.push(
      `The kernel reaches beyond half the box, where it is cut off: ${rounded(100 * kernel.lostShare)}% ` +
        'of its mass is left out. Use a larger domain or a shorter range.',
    );
  }

  // Δt ρ max|m| ≤ 2 is exact for a uniform density, and an estimate otherwise.
  const density = sampledPeakDensity(problem, network);
  const linearRate = density * fastestRate(problem, kernel);
  const longestStep = 2 / linearRate;
  const dt = longestGivenStep(context) ?? 0;
  if (dt > longestStep) {
    const limit = rounded(longestStep, 4);
    if (isFixed(problem, network.density)) {
      return {
        declined: `is stable on this grid only for dt up to ${limit}, not ${rounded(dt, 4)}`,
      };
    }
    warnings.push(`dt = ${rounded(dt, 4)} is beyond the stability limit, about ${limit}.`);
  }

  const cells = product(problem.axes.map(({ size }) => size));
  const size = cells * (network.particles * problem.fields.length + 1);
  const relaxationRate = (kernel.mass * density) / network.range ** 2;
  const kinetics = systemFacts(
    problem,
    splitOf(problem),
    problem.axes.map(() => 0),
  );
  return {
    cost: 1,
    reason: `the problem is a network, with ${network.particles} particle${network.particles > 1 ? 's' : ''} at each point`,
    facts: { ...kinetics, size, linearRate, longestStep, relaxationRate },
    warnings,
    bytes: 8 * (LOOP_STATES * size + NODAL_ARRAYS * cells),
  };
}

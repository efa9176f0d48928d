import { rounded, type Network, type NetworkKernel, type Problem } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { sphereMeasure, waveDeficit } from './mean-wave.js';
import { massOf, radialRule } from './radial-rule.js';

/** What the coupling does to a wave. S(k) is the Fourier transform of Ψ_ε. */
export interface KernelSymbol {
  /** Ψ̄ = S(0). */
  readonly mass: number;
  /** The share of the kernel's mass that lies beyond half the box, and is left out. */
  readonly lostShare: number;
  /** m(k) = (S(k) − Ψ̄)/ε², which tends to −σ̄|k|² with ε. Nothing is subtracted to find it. */
  multiplier(k: number): number;
}

/** In standard deviations: beyond this a Gaussian is below rounding. */
const GAUSSIAN_REACH = 9;

export const highestWavenumber = ({ axes }: Problem): number =>
  Math.hypot(
    ...axes.map(({ range, size }) => (2 * Math.PI * Math.floor(size / 2)) / (range[1] - range[0])),
  );

function reachOf(kernel: NetworkKernel): number {
  return kernel.kind === 'gaussian' ? GAUSSIAN_REACH * Math.sqrt(kernel.variance) : kernel.radius;
}

function profileOf(kernel: NetworkKernel, { axes, parameters }: Problem): (s: number) => number {
  const dimension = axes.length;
  if (kernel.kind === 'gaussian') {
    const height = (2 * Math.PI * kernel.variance) ** (-dimension / 2);
    return (s) => height * Math.exp(-(s * s) / (2 * kernel.variance));
  }
  if (kernel.kind === 'ball') {
    const volume = (sphereMeasure(dimension) * kernel.radius ** dimension) / dimension;
    return () => 1 / volume;
  }
  return (s) => evaluate(kernel.profile, { ...parameters, [kernel.distance]: s });
}

function gaussianSymbol(variance: number, range: number): KernelSymbol {
  function multiplier(k: number): number {
    const limit = (-variance * k * k) / 2;
    const exponent = limit * range * range;
    return exponent === 0 ? limit : limit * (Math.expm1(exponent) / exponent);
  }
  return { mass: 1, lostShare: 0, multiplier };
}

/** The symbol of the network's kernel, cut off at half the shortest side; or why it has none. */
export function kernelSymbol(problem: Problem, { kernel, range }: Network): KernelSymbol | string {
  const dimension = problem.axes.length;
  const shortestSide = Math.min(...problem.axes.map((axis) => axis.range[1] - axis.range[0]));
  const reach = reachOf(kernel);
  const radius = Math.min(reach, shortestSide / (2 * range));
  if (kernel.kind === 'gaussian' && radius === reach) return gaussianSymbol(kernel.variance, range);

  const profile = profileOf(kernel, problem);
  const shell = (s: number): number => sphereMeasure(dimension) * s ** (dimension - 1) * profile(s);
  const rule = radialRule(shell, radius, range * highestWavenumber(problem));
  const whole = radius < reach ? radialRule(shell, reach, 0) : rule;
  if (!rule || !whole) return 'cannot integrate so rough a kernel';
  const fault = rule.find(({ weight }) => !(weight > 0 && weight < Infinity));
  if (fault) {
    const { distance } = fault;
    return `needs a kernel that is finite and not negative, but it is ${rounded(profile(distance))} at the distance ${rounded(distance)}`;
  }
  const mass = massOf(rule);
  if (mass === 0) return 'needs a kernel that is not 0 everywhere';

  const multiplier = (k: number): number => {
    let sum = 0;
    for (const { distance, weight } of rule) {
      sum += weight * distance ** 2 * waveDeficit(dimension, range * distance * k);
    }
    return -k * k * sum;
  };
  return { mass, lostShare: 1 - mass / massOf(whole), multiplier };
}

import type { Network } from '@nagumo/core';
import type { NodalLayout } from '@nagumo/numerics/internal';
import { nonlocalOperator, type NonlocalOperator } from './coupling.js';
import { densityOnGrid, type Density } from './density.js';
import type { KernelSymbol } from './kernel/symbol.js';

/**
 * A network on a grid: all that does not change in a run. A state holds the particles one after
 * another, each laid out as `layout` says, and then V_M, the coupled field's own unknown.
 */
export class Medium {
  /** The index of the coupled field. */
  readonly coupled: number;
  /** Where V_M starts in a state. */
  readonly macroOffset: number;
  readonly size: number;
  readonly density: Density;
  readonly applyOperator: NonlocalOperator;
  /** Dρ. */
  readonly operatedDensity: Float64Array;
  /** 𝓛ρ = Ψ̄ρ + ε²Dρ, the density that a node sees round it. It is never below 0. */
  readonly seenDensity: Float64Array;
  /** How far the Fourier series took 𝓛ρ below 0 where there are members, as a share of its peak. */
  readonly undershoot: number;

  constructor(
    readonly layout: NodalLayout,
    readonly network: Network,
    kernel: KernelSymbol,
  ) {
    const { scope, problem, cells } = layout;
    this.coupled = problem.fields.findIndex(({ name }) => name === network.field);
    this.macroOffset = network.particles * layout.size;
    this.size = this.macroOffset + cells;
    this.density = densityOnGrid(layout, network);
    this.applyOperator = nonlocalOperator(layout, kernel);
    this.operatedDensity = scope.store(this.density.values);
    this.applyOperator(this.operatedDensity);

    this.seenDensity = scope.backend.allocate(cells);
    let least = 0;
    this.density.values.forEach((density, node) => {
      const seen = kernel.mass * density + network.range ** 2 * this.operatedDensity[node];
      if (density === 0) return;
      least = Math.min(least, seen);
      this.seenDensity[node] = Math.max(0, seen);
    });
    this.undershoot = -least / (kernel.mass * this.density.peak);
  }

  createState(): Float64Array {
    return this.layout.scope.backend.allocate(this.size);
  }

  /** One particle's values of one field, at all nodes. */
  valuesOf(state: Float64Array, particle: number, field: number): Float64Array {
    return this.layout.part(state.subarray(particle * this.layout.size), field);
  }

  macroOf(state: Float64Array): Float64Array {
    return state.subarray(this.macroOffset, this.size);
  }

  /** A field's mean over the particles at each node. */
  meanOf(state: Float64Array, field: number): Float64Array {
    const { particles } = this.network;
    const mean = new Float64Array(this.layout.cells);
    for (let particle = 0; particle < particles; particle++) {
      const values = this.valuesOf(state, particle, field);
      for (let node = 0; node < mean.length; node++) mean[node] += values[node];
    }
    for (let node = 0; node < mean.length; node++) mean[node] /= particles;
    return mean;
  }
}

import type { Grid, Morphology, Problem, RightHandSide, System } from '@nagumo/core';
import {
  NodalLayout,
  nodalSystem,
  type Discretisation,
  type Scope,
} from '@nagumo/numerics/internal';
import { discreteRates } from './divergences.js';
import { nearestInterpolant } from './probes.js';

function gridOf({ axes: [{ name, range, size }] }: Problem, { compartments }: Morphology): Grid {
  const nodes = Float64Array.from({ length: size }, (_, node) => node);
  const weights = Float64Array.from(compartments.volume);
  return { axes: [{ name, range, periodic: false, nodes, weights }], compartments };
}

/** A problem on the compartments of a tree, in each of the forms that integrators ask for. */
export class FiniteVolumes implements Discretisation {
  private readonly layout: NodalLayout;

  constructor(
    private readonly problem: Problem,
    private readonly morphology: Morphology,
    scope: Scope,
  ) {
    // The layout has one axis, so it knows each probe by one coordinate: its number.
    const probes = problem.probes.map((_, probe) => [probe]);
    this.layout = new NodalLayout({ ...problem, probes }, gridOf(problem, morphology), scope);
  }

  system(): System {
    const interpolants = this.problem.probes.map((point) =>
      nearestInterpolant(this.morphology, point),
    );
    return nodalSystem(this.layout, { interpolant: (_field, _axis, probe) => interpolants[probe] });
  }

  rightHandSide(): RightHandSide {
    return this.layout.rightHandSide(discreteRates(this.layout, this.morphology));
  }

  /** The node, its parent and its children. */
  neighbourhood(): (node: number) => readonly number[] {
    const { parent } = this.morphology.compartments;
    const neighbours = Array.from({ length: parent.length }, (_, node) => [node]);
    for (let node = 1; node < parent.length; node++) {
      neighbours[node].push(parent[node]);
      neighbours[parent[node]].push(node);
    }
    return (node) => neighbours[node];
  }
}

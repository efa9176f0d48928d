import type { Expression, Morphology } from '@nagumo/core';
import { add, derivative, divide, multiply, subtract, substitute } from '@nagumo/equations';
import {
  replaceOutermost,
  type FieldFormulas,
  type NodalLayout,
  type Pass,
} from '@nagumo/numerics/internal';

function gatherParents(
  values: Float64Array,
  offset: number,
  parents: Int32Array,
  into: Float64Array,
): void {
  for (let node = 0; node < parents.length; node++) into[node] = values[offset + parents[node]];
}

/**
 * Turns the flow through each node's edge into the net flow of its compartment, in place. Parents
 * come first, so a node's own entry is still untouched when its turn comes.
 */
function balance(flows: Float64Array, parents: Int32Array): void {
  flows[0] = 0;
  for (let node = 1; node < parents.length; node++) {
    flows[parents[node]] += flows[node];
    flows[node] = -flows[node];
  }
}

/**
 * div F = (1/A) ∂(A·F)/∂s, where s runs away from the root. In a compartment that is the sum of A·F
 * over the edges to its children, less that of its own edge, divided by its volume.
 */
class Divergences {
  /** The root counts as its own parent. */
  private readonly parents: Int32Array;
  private readonly gathered = new Map<number, Float64Array>();
  private readonly flows: { to: Float64Array; formula: Expression }[] = [];
  private readonly stored = new Map<ArrayLike<number>, Expression>();

  constructor(
    private readonly layout: NodalLayout,
    private readonly morphology: Morphology,
  ) {
    this.parents = Int32Array.from(morphology.compartments.parent, (parent) => Math.max(0, parent));
  }

  atNodes(formula: Expression): Expression {
    const replace = (node: Expression): Expression | undefined =>
      node.kind === 'derivative'
        ? this.divergenceOf(derivative(node.args[0], 0, node.order - 1))
        : undefined;
    return this.layout.atNodes(replaceOutermost(formula, replace));
  }

  /** What must run before the formulas from `atNodes` are evaluated. */
  compile(): Pass | undefined {
    if (this.flows.length === 0) return undefined;
    const { layout, parents, flows } = this;
    const computeFlows = layout.scope.compile(layout.shape, flows);
    const [fields, targets] = [[...this.gathered.keys()], [...this.gathered.values()]];
    return (t, state) => {
      for (let i = 0; i < fields.length; i++) {
        gatherParents(state, fields[i] * parents.length, parents, targets[i]);
      }
      computeFlows(t, state);
      for (let i = 0; i < flows.length; i++) balance(flows[i].to, parents);
    };
  }

  private divergenceOf(flux: Expression): Expression {
    const { scope, cells } = this.layout;
    const { edges, compartments } = this.morphology;
    const to = scope.backend.allocate(cells);
    this.flows.push({ to, formula: multiply(this.read(edges.crossSection), this.onEdges(flux)) });
    return divide(scope.read({ from: to }), this.read(compartments.volume));
  }

  /** Midway to the parent: a gradient is a difference, and a field is the mean of both ends. */
  private onEdges(formula: Expression): Expression {
    const { layout } = this;
    return replaceOutermost(formula, (node) => {
      if (node.kind === 'derivative') {
        const rise = subtract(layout.atNodes(node.args[0]), this.atParents(node.args[0]));
        return divide(rise, this.read(this.morphology.edges.length));
      }
      if (node.kind === 'data' && node.table.onEdges) return this.read(node.table.onEdges);
      if (node.kind !== 'data' && node.kind !== 'symbol') return undefined;
      const here = layout.atNodes(node);
      return here === node ? node : multiply(0.5, add(here, this.atParents(node)));
    });
  }

  private atParents(formula: Expression): Expression {
    const { problem, scope, cells } = this.layout;
    return substitute(formula, (name) => {
      if (name === problem.axes[0].name) return this.read(this.parents);
      const field = problem.fields.findIndex((candidate) => candidate.name === name);
      if (field < 0) return undefined;
      const from = this.gathered.get(field) ?? scope.backend.allocate(cells);
      this.gathered.set(field, from);
      return scope.read({ from });
    });
  }

  private read(values: ArrayLike<number>): Expression {
    const read = this.stored.get(values) ?? this.layout.along(0, values);
    this.stored.set(values, read);
    return read;
  }
}

/** The problem's equations on the compartments. */
export function discreteRates(layout: NodalLayout, morphology: Morphology): FieldFormulas {
  const divergences = new Divergences(layout, morphology);
  const formulas = layout.problem.fields.map(({ equation }) => divergences.atNodes(equation));
  return { formulas, prepare: divergences.compile() };
}

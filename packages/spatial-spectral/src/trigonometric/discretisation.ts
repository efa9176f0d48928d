import type {
  AxisBasis,
  DiagonalForm,
  Expression,
  ModeBlock,
  RightHandSide,
  Snapshot,
  System,
} from '@nagumo/core';
import { add, evaluate, isConstant, multiply, subtract } from '@nagumo/equations';
import {
  basesKey,
  holdPinnedNodes,
  linearFormulas,
  ModalAlgebra,
  ModalLayout,
  NodalLayout,
  nodalSystem,
  placementOf,
  trigonometricBases,
  uniformAxis,
  wavenumberOf,
  wallsOf,
  type Discretisation,
  type Pass,
  type Reaction,
  type Scope,
  type TrigonometricBasis,
} from '@nagumo/numerics/internal';
import type { Analysis } from './analysis.js';
import { Collocation, type Coefficients } from './collocation.js';
import { seriesInterpolant } from './interpolation.js';
import { waveSumOf } from './wave-sum.js';

/** The vectors that the passes of N are given. */
const [MODES, RATE] = [0, 1];

/** A problem in Fourier, sine and cosine series, in each of the forms that integrators ask for. */
export class Series implements Discretisation {
  private readonly layout: NodalLayout;
  private readonly basisOf: (bases: readonly AxisBasis[]) => TrigonometricBasis;
  private readonly dealias: boolean;
  /** Some values at the nodes lie outside the series: high modes, or those on a fixed wall. */
  private readonly restricted: boolean;
  private modal?: ModalLayout;
  private form?: DiagonalForm;

  constructor(
    private readonly analysis: Analysis,
    scope: Scope,
  ) {
    const problem = analysis.lifted;
    const axes = problem.axes.map((axis) => uniformAxis(axis, placementOf(problem)));
    this.layout = new NodalLayout(problem, { axes }, scope);
    this.basisOf = trigonometricBases(
      scope.backend,
      problem.axes,
      (_, k, order) => k ** order,
      problem.solver['fractional-symbol'] === 'per-axis' ? 'per-axis' : 'isotropic',
    );
    this.dealias = problem.solver.dealias === true && !problem.isReadOut;
    this.restricted = this.dealias || placementOf(problem) === 'vertices';
  }

  system(): System {
    const { layout, analysis } = this;
    const system = nodalSystem(layout, {
      interpolant: (field, axis, x) =>
        seriesInterpolant(layout.grid.axes[axis], analysis.bases[field][axis], x),
    });
    const lifted = this.withLifts(system);
    if (!this.restricted) return lifted;
    return {
      ...lifted,
      initialise: (state) => {
        lifted.initialise(state);
        this.project(state);
      },
    };
  }

  rightHandSide(): RightHandSide {
    const { layout, analysis } = this;
    if (this.restricted) return this.throughModes();
    const collocation = new Collocation(analysis, layout, this.basisOf);
    const linear = linearFormulas(analysis.lifted, analysis.split.terms);
    const formulas = analysis.split.rest.map((rest, row) =>
      collocation.values(add(linear[row], rest)),
    );
    return layout.rightHandSide({ formulas, prepare: collocation.prepare() });
  }

  diagonalForm(): DiagonalForm {
    return (this.form ??= this.buildForm());
  }

  axisParts(): ModeBlock[][] {
    return this.modalLayout().axisParts();
  }

  reaction(): Reaction {
    const { layout, analysis } = this;
    const walls = wallsOf(analysis.lifted);
    return {
      layout,
      formulas: analysis.split.rest.map((rest, row) => holdPinnedNodes(layout, walls[row], rest)),
    };
  }

  private modalLayout(): ModalLayout {
    const { split, bases } = this.analysis;
    const basisOf = (field: number): TrigonometricBasis => this.basisOf(bases[field]);
    return (this.modal ??= new ModalLayout(this.layout, split.terms, basisOf, this.restricted));
  }

  /** Terms of N that end in the equation's own basis are added there, which saves a transform. */
  private buildForm(): DiagonalForm {
    const { layout, analysis } = this;
    const { lifted, split, bases } = analysis;
    const modal = this.modalLayout();
    const known = new Map<string, Coefficients>();
    lifted.fields.forEach(({ name }, field) => {
      if (modal.bases[field]) known.set(name, { from: MODES, offset: modal.offsets[field] });
    });

    const collocation = new Collocation(analysis, layout, this.basisOf, known);
    const corrections: Pass[] = [];
    const formulas = split.rest.map((rest, row) => {
      const transform = modal.bases[row]?.transform;
      if (!transform) return collocation.values(rest);
      const { terms, remainder } = waveSumOf(lifted, rest);
      const own = terms.filter(
        (term) => basesKey(collocation.basesOfTerm(term)) === basesKey(bases[row]),
      );
      if (own.length > 0 || this.dealias) {
        const extras = collocation.coefficientsOfTerms(own, transform.parts);
        corrections.push(this.correction(row, modal.offsets[row], extras));
      }
      const others = terms.filter((term) => !own.includes(term));
      return add(collocation.valuesOfTerms(others), collocation.values(remainder));
    });

    const prepare = collocation.prepare();
    const pointwise = layout.compile({ formulas });
    const vectors: Float64Array[] = [];
    const form = modal.form((t, state, result) => {
      prepare?.(t, state, vectors);
      pointwise(t, state, result);
    }, true);
    return {
      ...form,
      rest(t, modes, rate) {
        vectors[MODES] = modes;
        vectors[RATE] = rate;
        form.rest(t, modes, rate);
        for (const correct of corrections) correct(t, rate, vectors);
      },
    };
  }

  /** Adds to a field's coefficients in the RATE vector, and dealiases them. */
  private correction(field: number, start: number, extras: readonly Expression[]): Pass {
    const { scope } = this.layout;
    const { modes } = this.basisOf(this.analysis.bases[field]).transform;
    const keep = this.dealias ? scope.read({ from: scope.store(this.lowerTwoThirds(field)) }) : 1;
    const writings = extras.map((extra, part) => {
      const offset = start + part * modes;
      return {
        to: RATE,
        offset,
        formula: multiply(keep, add(scope.read({ from: RATE, offset }), extra)),
      };
    });
    return scope.compile([modes], writings);
  }

  /** Orszag's rule: a product of two waves below ⅔ of the highest has no alias among them. */
  private lowerTwoThirds(field: number): Float64Array {
    const basis = this.basisOf(this.analysis.bases[field]);
    const keep = new Float64Array(basis.transform.modes).fill(1);
    this.analysis.lifted.axes.forEach((axis, index) => {
      const { nodes } = this.layout.grid.axes[index];
      const highest = nodes.length > 1 ? Math.PI / (nodes[1] - nodes[0]) : Infinity;
      const share = basis.tabulate(
        index,
        (m) => Math.abs(wavenumberOf(axis, basis.bases[index], m)) / highest,
      );
      for (let k = 0; k < keep.length; k++) if (share[k] > 2 / 3 - 1e-9) keep[k] = 0;
    });
    return keep;
  }

  /** Removes what the series cannot hold: modes that dealiasing drops, and values on fixed walls. */
  private project(state: Float64Array): void {
    this.analysis.bases.forEach((bases, field) => {
      const { transform } = this.basisOf(bases);
      const values = this.layout.part(state, field);
      const coefficients = this.layout.scope.backend.allocate(transform.modes * transform.parts);
      transform.forward(values, coefficients);
      if (this.dealias) {
        const keep = this.lowerTwoThirds(field);
        for (let k = 0; k < coefficients.length; k++) coefficients[k] *= keep[k % keep.length];
      }
      transform.inverse(coefficients, values);
    });
  }

  /** f = Lv + N(v) in the diagonal basis, so that it too stays within the series. */
  private throughModes(): RightHandSide {
    const { layout } = this;
    const form = this.diagonalForm();
    const algebra = new ModalAlgebra(form, layout.scope.backend);
    const table = algebra.createTable();
    table.load(algebra.operator);
    const total = algebra.combination([{ table, weights: [1, 0] }, { weights: [0, 1] }]);
    const vectors = [algebra.createVector(), algebra.createVector()];
    const rate = layout.createState();
    return layout.rightHandSide({
      formulas: this.analysis.bases.map((_, field) => layout.entry(rate, field)),
      prepare(t, state) {
        form.toModes(state, vectors[MODES]);
        form.rest(t, vectors[MODES], vectors[RATE]);
        total(vectors, vectors[RATE]);
        form.fromModes(vectors[RATE], rate);
      },
    });
  }

  /** States hold w = u − ℓ. */
  private withLifts(system: System): System {
    const { layout } = this;
    const { lifts, lifted } = this.analysis;
    if (lifts.every((lift) => isConstant(lift, 0))) return system;

    const formulas = lifts.map((lift, field) =>
      subtract(layout.entry('state', field), layout.atNodes(lift)),
    );
    const lower = layout.compile({ formulas });
    const minusLift = layout.createState();
    lower(0, minusLift, minusLift);
    const atProbes = lifted.probes.map((point) => {
      const position = Object.fromEntries(lifted.axes.map(({ name }, axis) => [name, point[axis]]));
      return lifts.map((lift) => evaluate(lift, position));
    });
    return {
      ...system,
      initialise(state) {
        system.initialise(state);
        lower(0, state, state);
      },
      observe(t, state): Snapshot {
        const { fields, probes } = system.observe(t, state);
        const raised = probes.map((probe) => ({ ...probe }));
        lifted.fields.forEach(({ name }, field) => {
          layout.part(minusLift, field).forEach((value, node) => (fields[name][node] -= value));
          raised.forEach((probe, index) => (probe[name] += atProbes[index][field]));
        });
        return { fields, probes: raised };
      },
    };
  }
}

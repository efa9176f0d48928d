import type { DiagonalForm, ModeBlock, Transform } from '@nagumo/core';
import { constant, evaluate, type LinearTerm } from '@nagumo/equations';
import type { NodalLayout } from './nodal-layout.js';
import type { Multiplier } from './trigonometric-basis.js';

/** A basis for one field in which constant-coefficient derivatives are diagonal. */
export interface FieldBasis {
  readonly transform: Omit<Transform, 'modeNumbers'>;
  multiplier(orders: readonly number[], alpha?: number): Multiplier;
}

/** A term of L within a group of coupled fields, whose places in the group are its row and column. */
export interface GroupTerm {
  readonly row: number;
  readonly column: number;
  readonly coefficient: number;
  readonly orders: readonly number[];
}

/** A basis in which derivatives may tie a few modes together, so that it lays out its own blocks. */
export interface BlockBasis extends Pick<FieldBasis, 'transform'> {
  /** `starts` says where each field of the group begins in a modal vector. */
  blocksOf(terms: readonly GroupTerm[], starts: readonly number[]): ModeBlock[];
}

/** The fields that the terms tie together, in groups. */
export function coupledFields(count: number, terms: readonly LinearTerm[]): number[][] {
  const groupOf = Array.from({ length: count }, (_, field) => [field]);
  for (const { row, column } of terms) {
    if (groupOf[row] === groupOf[column]) continue;
    const merged = [...groupOf[row], ...groupOf[column]].sort((a, b) => a - b);
    for (const field of merged) groupOf[field] = merged;
  }
  return [...new Set(groupOf)];
}

/**
 * Where each field's coefficients lie in a modal vector, and what L is there. Fields whose terms
 * hold no derivative need no transform, and stay as values at the nodes.
 */
export class ModalLayout {
  readonly size: number;
  readonly blocks: readonly ModeBlock[];
  /** Undefined for a field that stays nodal. */
  readonly bases: (FieldBasis | BlockBasis | undefined)[] = [];
  readonly offsets: number[] = [0];
  private readonly groups: readonly number[][];
  private readonly nodalViews = new WeakMap<Float64Array, Float64Array[]>();
  private readonly modalViews = new WeakMap<Float64Array, Float64Array[]>();
  private readonly copyNodal: (from: Float64Array, to: Float64Array) => void;

  constructor(
    private readonly nodal: NodalLayout,
    private readonly terms: readonly LinearTerm[],
    basisOf: (field: number) => FieldBasis | BlockBasis,
    transformAll = false,
  ) {
    const { fields } = nodal.problem;
    const groups = (this.groups = coupledFields(fields.length, terms));
    const termsOf = (group: number[]): LinearTerm[] => terms.filter((t) => group.includes(t.row));
    for (const group of groups) {
      const spatial = termsOf(group).some((t) => t.fractional ?? t.orders.some((n) => n > 0));
      for (const field of group) {
        this.bases[field] = spatial || transformAll ? basisOf(field) : undefined;
      }
    }
    fields.forEach((_, field) => {
      const transform = this.bases[field]?.transform;
      const length = transform ? transform.modes * transform.parts : nodal.cells;
      this.offsets.push(this.offsets[field] + length);
    });
    this.size = this.offsets[fields.length];
    this.blocks = groups.flatMap((group) => this.blocksOf(group, termsOf(group)));

    const { scope, cells } = nodal;
    const copy = scope.compile([cells], [{ to: 0, formula: scope.read({ from: 'state' }) }]);
    const target: Float64Array[] = [];
    this.copyNodal = (from, to) => {
      target[0] = to;
      copy(0, from, target);
    };
  }

  /** For each axis, the blocks of the terms along it. */
  axisParts(): ModeBlock[][] {
    const axisOf = ({ orders }: LinearTerm): number =>
      Math.max(
        0,
        orders.findIndex((n) => n > 0),
      );
    return this.nodal.shape.map((_, axis) =>
      this.groups.flatMap((group) =>
        this.blocksOf(
          group,
          this.terms
            .filter(({ row }) => group.includes(row))
            .map((term) => (axisOf(term) === axis ? term : { ...term, coefficient: constant(0) })),
        ),
      ),
    );
  }

  /** Each field's part of a modal vector. */
  partsOf(modes: Float64Array): Float64Array[] {
    let views = this.modalViews.get(modes);
    if (!views) {
      views = this.bases.map((_, f) => modes.subarray(this.offsets[f], this.offsets[f + 1]));
      this.modalViews.set(modes, views);
    }
    return views;
  }

  toModes(state: Float64Array, modes: Float64Array): void {
    const values = this.fieldsOf(state);
    const coefficients = this.partsOf(modes);
    for (let field = 0; field < values.length; field++) {
      const basis = this.bases[field];
      if (basis) basis.transform.forward(values[field], coefficients[field]);
      else this.copyNodal(values[field], coefficients[field]);
    }
  }

  fromModes(modes: Float64Array, state: Float64Array): void {
    const values = this.fieldsOf(state);
    const coefficients = this.partsOf(modes);
    for (let field = 0; field < values.length; field++) {
      const basis = this.bases[field];
      if (basis) basis.transform.inverse(coefficients[field], values[field]);
      else this.copyNodal(coefficients[field], values[field]);
    }
  }

  /**
   * The form whose N is `rest`, evaluated at the nodes. `rest` is also shown the modal vector, and
   * if `inPlace`, it must allow its result to overwrite the state.
   */
  form(
    rest: (t: number, state: Float64Array, result: Float64Array, modes: Float64Array) => void,
    inPlace: boolean,
  ): DiagonalForm {
    const state = this.nodal.createState();
    const result = inPlace ? state : this.nodal.createState();
    return {
      size: this.size,
      blocks: this.blocks,
      toModes: (values, modes) => this.toModes(values, modes),
      fromModes: (modes, values) => this.fromModes(modes, values),
      rest: (t, modes, rate) => {
        this.fromModes(modes, state);
        rest(t, state, result, modes);
        this.toModes(result, rate);
      },
    };
  }

  private fieldsOf(state: Float64Array): Float64Array[] {
    let views = this.nodalViews.get(state);
    if (!views) {
      views = this.bases.map((_, field) => this.nodal.part(state, field));
      this.nodalViews.set(state, views);
    }
    return views;
  }

  private blocksOf(group: readonly number[], terms: readonly LinearTerm[]): ModeBlock[] {
    const basis = this.bases[group[0]];
    if (!basis || 'multiplier' in basis) return [this.blockOf(group, terms, basis)];
    const inGroup = terms.map(({ row, column, coefficient, orders }) => ({
      row: group.indexOf(row),
      column: group.indexOf(column),
      coefficient: evaluate(coefficient, this.nodal.problem.parameters),
      orders,
    }));
    return basis.blocksOf(
      inGroup,
      group.map((field) => this.offsets[field]),
    );
  }

  /** A complex symbol a + ib acts on (real, imaginary) parts as the matrix [[a, −b], [b, a]]. */
  private blockOf(
    group: readonly number[],
    terms: readonly LinearTerm[],
    basis?: FieldBasis,
  ): ModeBlock {
    const { parameters } = this.nodal.problem;
    const { modes, parts } = basis?.transform ?? { modes: this.nodal.cells, parts: 1 };
    const multipliers = terms.map(
      ({ orders, fractional }) =>
        basis?.multiplier(orders, fractional && evaluate(fractional, parameters)) ?? {
          values: new Float64Array(modes).fill(1),
          imaginary: false,
        },
    );
    const complex = multipliers.some(({ imaginary }) => imaginary);
    const count = group.length;
    const width = complex ? 2 * count : count;
    const matrices = new Float64Array(width * width * modes);

    terms.forEach((term, index) => {
      const { values, imaginary } = multipliers[index];
      const coefficient = evaluate(term.coefficient, parameters);
      const addAt = (i: number, j: number, factor: number): void => {
        const start = (i * width + j) * modes;
        for (let k = 0; k < modes; k++) matrices[start + k] += factor * values[k];
      };
      const [i, j] = [group.indexOf(term.row), group.indexOf(term.column)];
      if (imaginary) {
        addAt(i, j + count, -coefficient);
        addAt(i + count, j, coefficient);
      } else {
        addAt(i, j, coefficient);
        if (complex) addAt(i + count, j + count, coefficient);
      }
    });

    const starts = Array.from({ length: parts }, (_, part) =>
      group.map((field) => this.offsets[field] + part * modes),
    );
    return { modes, width, matrices, groups: complex ? [starts.flat()] : starts };
  }
}

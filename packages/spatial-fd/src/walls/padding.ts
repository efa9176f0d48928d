import type { Expression, WallCondition } from '@nagumo/core';
import { constant, substitute, symbolsOf } from '@nagumo/equations';
import {
  constantData,
  denseStrides,
  isDifferentiated,
  product,
  type Writing,
} from '@nagumo/numerics/internal';
import type { FieldReader, Mesh } from '../mesh.js';
import type { Step } from '../program.js';
import { continueField, pinsNode, valueOnWall, type Profile } from './closure.js';

/**
 * Ghost values are affine in the state. `whole` holds them as they are; `data` is the part that
 * the walls' data add, around a state of zeros.
 */
export type Contents = 'whole' | 'data';

/** Fields that stencils can read beyond the walls, once the steps have run. */
export interface ExtendedFields {
  readonly read: FieldReader;
  readonly steps: readonly Step[];
}

/**
 * Copies of the fields with ghost nodes around them, for walls that a mirror cannot express.
 * Axes are filled in turn, each across the ghosts of those before it, which fills the corners.
 */
export class Padding {
  /** Whether any wall has data other than 0. */
  readonly hasData: boolean;
  /** The axes with ghosts of their own. */
  readonly axes: readonly number[];
  private readonly fields: readonly number[];
  private readonly widths: readonly number[];
  private readonly strides: readonly number[];
  private readonly length: number;
  private readonly copies = new Map<Contents, Float64Array>();
  private readonly extended = new Map<Contents, ExtendedFields>();

  constructor(private readonly mesh: Mesh) {
    const { problem, walls, scheme, layout } = mesh;
    const conditionsOn = (axis: number): WallCondition[] => walls.flatMap((of) => of[axis] ?? []);
    const hasData = (wall: WallCondition): boolean => constantData(problem, wall) !== 0;
    this.axes = [...problem.axes.keys()].filter(
      (axis) =>
        scheme.extrapolates[axis] ||
        conditionsOn(axis).some((wall) => wall.kind === 'value' || hasData(wall)),
    );
    const conditions = this.axes.flatMap(conditionsOn);
    const inData = new Set(conditions.flatMap(({ data }) => [...symbolsOf(data)]));
    this.hasData = conditions.some(hasData);
    this.fields = [...problem.fields.keys()].filter(
      (field) =>
        inData.has(problem.fields[field].name) ||
        this.axes.some((axis) => isDifferentiated(problem, field, axis)),
    );
    this.widths = scheme.ghosts.map((width, axis) => (this.axes.includes(axis) ? width : 0));
    const shape = layout.shape.map((size, axis) => size + 2 * this.widths[axis]);
    this.strides = denseStrides(shape);
    this.length = product(shape);
  }

  /** With `data`, the `whole` fields must be filled first. */
  extend(contents: Contents): ExtendedFields {
    const known = this.extended.get(contents);
    if (known) return known;
    const read: FieldReader = (field, shift) => {
      if (!this.fields.includes(field)) {
        return contents === 'data' ? constant(0) : this.mesh.readState(field, shift);
      }
      const edges = this.mesh.edges.map((edge, axis) => (this.widths[axis] > 0 ? undefined : edge));
      const offset = this.offsetOf(field, []);
      return this.mesh.scope.read({
        from: this.copyOf(contents),
        offset,
        strides: this.strides,
        shift,
        edges,
      });
    };
    const extended = { read, steps: this.axes.length > 0 ? this.filling(contents) : [] };
    this.extended.set(contents, extended);
    return extended;
  }

  private copyOf(contents: Contents): Float64Array {
    const copy =
      this.copies.get(contents) ??
      this.mesh.scope.backend.allocate(this.fields.length * this.length);
    this.copies.set(contents, copy);
    return copy;
  }

  private offsetOf(field: number, node: readonly number[]): number {
    const steps = this.strides.map(
      (stride, axis) => stride * (this.widths[axis] + (node[axis] ?? 0)),
    );
    return steps.reduce((sum, step) => sum + step, this.fields.indexOf(field) * this.length);
  }

  private filling(contents: Contents): Step[] {
    const { layout } = this.mesh;
    const interior = this.fields.map((field) => ({
      to: this.copyOf(contents),
      offset: this.offsetOf(field, []),
      strides: this.strides,
      formula: layout.entry('state', field),
    }));
    const faces = this.axes.map((axis) => {
      const shape = layout.shape.map((size, other) => {
        if (other === axis) return 1;
        return other < axis ? size + 2 * this.widths[other] : size;
      });
      return { shape, writings: [0, 1].flatMap((side) => this.ghosts(contents, axis, side)) };
    });
    return contents === 'data' ? faces : [{ shape: layout.shape, writings: interior }, ...faces];
  }

  /** What is written beyond one wall, and on it where it pins a node. */
  private ghosts(contents: Contents, axis: number, side: number): Writing[] {
    const { mesh, strides, widths } = this;
    const { problem, scope } = mesh;
    const { placement, order, extrapolates } = mesh.scheme;
    const corner = widths.map((width, other) => (other < axis ? -width : 0));
    const offsetAt = (field: number, depth: number): number =>
      this.offsetOf(
        field,
        corner.with(axis, side === 0 ? depth : problem.axes[axis].size - 1 - depth),
      );
    const profile =
      (of: Contents, field: number): Profile =>
      (depth) =>
        scope.read({ from: this.copyOf(of), offset: offsetAt(field, depth), strides });
    const wallOf = (field: number): WallCondition =>
      mesh.walls[field][axis]?.[side] ?? { kind: 'derivative', data: constant(0) };

    // A mask may end one node from the wall, so there the outermost node stands for the wall.
    const nodesToWall = mesh.mask ? 1 : extrapolates[axis] ? order + 1 : 2;
    const onWall = (formula: Expression): Expression =>
      substitute(formula, (name) =>
        mesh.meaningOf(
          name,
          (field) =>
            wallOf(field).kind === 'value'
              ? onWall(wallOf(field).data)
              : valueOnWall(profile('whole', field), placement, nodesToWall),
          (other) =>
            other === axis
              ? constant(problem.axes[axis].range[side])
              : mesh.coordinate(other, corner[other]),
        ),
      );

    return this.fields.flatMap((field) => {
      const { kind, data } = wallOf(field);
      const wall = { kind, data: onWall(data) };
      const continued = continueField(profile(contents, field), wall, mesh.scheme, axis);
      const depths = Array.from({ length: widths[axis] }, (_, layer) => -1 - layer);
      if (pinsNode(wall, placement)) depths.push(0);
      return depths.map((depth) => ({
        to: this.copyOf(contents),
        offset: offsetAt(field, depth),
        strides,
        formula: continued(depth),
      }));
    });
  }
}

import { DenseLU } from '@nagumo/numerics/internal';
import { LagrangeBasis } from '../algebra/piecewise.js';

/** The five Radau points of (0, 1]. */
const NODES = [0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1];

/** Gauss's three points and weights on [0, 1], which integrate a quintic exactly. */
const GAUSS = [
  [(1 - Math.sqrt(0.6)) / 2, 5 / 18],
  [1 / 2, 8 / 18],
  [(1 + Math.sqrt(0.6)) / 2, 5 / 18],
];

/** aᵢⱼ = ∫ℓⱼ over [0, cᵢ]. */
function butcherMatrix(): number[][] {
  const basis = new LagrangeBasis(NODES);
  return NODES.map((c) =>
    NODES.map((_, j) => GAUSS.reduce((sum, [x, w]) => sum + c * w * basis.at(c * x)[j], 0)),
  );
}

/** Writes A at a share of the step. */
export type Coefficient = (share: number, into: Float64Array) => void;

/**
 * A step of the linear equation Y′ = A(t)Y from Y = I, by collocation at Radau points. It has order
 * 9 and is L-stable, and as the equation is linear one factorisation solves it. The integrators of
 * runs cannot serve: A is known only as numbers along an orbit, and the adjoint needs its transpose.
 */
export class Collocation {
  /** Of the polynomial that a step follows: its start, and then the Radau points. */
  readonly basis = new LagrangeBasis([0, ...NODES]);
  /** Y at each Radau point. The last is the step's result. */
  readonly stages: readonly Float64Array[];
  /** ∫ tr A dt over the step. */
  logVolume = 0;
  private readonly weights = butcherMatrix();
  private readonly coefficient: Float64Array;
  private readonly lu: DenseLU;
  private readonly column: Float64Array;

  constructor(private readonly size: number) {
    this.stages = NODES.map(() => new Float64Array(size * size));
    this.coefficient = new Float64Array(size * size);
    this.lu = new DenseLU(NODES.length * size);
    this.column = new Float64Array(NODES.length * size);
  }

  /** Solves Yᵢ − h Σ aᵢⱼAⱼYⱼ = I. False if that is singular or not finite. */
  step(coefficientAt: Coefficient, h: number): boolean {
    const { size, lu, column, stages } = this;
    this.assemble(coefficientAt, h);
    if (!lu.factor()) return false;
    for (let q = 0; q < size; q++) {
      column.fill(0);
      for (let i = 0; i < stages.length; i++) column[i * size + q] = 1;
      lu.solve(column);
      for (let i = 0; i < stages.length; i++) {
        for (let p = 0; p < size; p++) stages[i][p * size + q] = column[i * size + p];
      }
    }
    return true;
  }

  private assemble(coefficientAt: Coefficient, h: number): void {
    const { size, weights, coefficient } = this;
    const { entries, size: width } = this.lu;
    this.logVolume = 0;
    for (let j = 0; j < NODES.length; j++) {
      coefficientAt(NODES[j], coefficient);
      for (let i = 0; i < NODES.length; i++) {
        const weight = -h * weights[i][j];
        for (let p = 0; p < size; p++) {
          const row = (i * size + p) * width + j * size;
          for (let q = 0; q < size; q++) entries[row + q] = weight * coefficient[p * size + q];
        }
      }
      const quadrature = h * weights[NODES.length - 1][j];
      for (let p = 0; p < size; p++) this.logVolume += quadrature * coefficient[p * size + p];
    }
    for (let k = 0; k < width; k++) entries[k * width + k] += 1;
  }
}

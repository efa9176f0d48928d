import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';

/** Complex eigenvalues re ± i·im. On their two coefficients the matrix is [[re, im], [−im, re]]. */
export interface ConjugatePair {
  readonly re: number;
  readonly im: number;
}

/** A = VΛV⁻¹. The columns of V: real modes, the first of each pair, then the second of each. */
export interface Eigenbasis {
  readonly real: number[];
  readonly pairs: readonly ConjugatePair[];
  readonly vectors: Matrix;
  readonly inverse: Matrix;
}

const ROUNDING = 1e-11;

function holdsEverywhere(a: Matrix, gap: (i: number, j: number) => number): boolean {
  const allowed = ROUNDING * Math.max(a.max(), -a.min());
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < a.rows; j++) if (!(Math.abs(gap(i, j)) <= allowed)) return false;
  }
  return true;
}

/** A symmetric circulant has Hartley's modes, cos + sin. */
function circulantBasis(a: Matrix): Eigenbasis | undefined {
  const n = a.rows;
  if (!holdsEverywhere(a, (i, j) => a.get(i, j) - a.get(0, Math.abs(i - j)))) return undefined;
  if (!holdsEverywhere(a, (_, j) => a.get(0, j) - a.get(0, (n - j) % n))) return undefined;
  const angle = (j: number, m: number): number => (2 * Math.PI * ((j * m) % n)) / n;
  const vectors = new Matrix(n, n);
  const real = Array.from({ length: n }, (_, m) => {
    let eigenvalue = 0;
    for (let j = 0; j < n; j++) {
      vectors.set(j, m, Math.cos(angle(j, m)) + Math.sin(angle(j, m)));
      eigenvalue += a.get(0, j) * Math.cos(angle(j, Math.min(m, n - m)));
    }
    return eigenvalue;
  });
  return { real, pairs: [], vectors, inverse: Matrix.div(vectors, n) };
}

/** If SAS⁻¹ is symmetric for a diagonal S, neighbouring entries tell S. */
function symmetrisedBasis(a: Matrix): Eigenbasis | undefined {
  const scales = [1];
  for (let i = 1; i < a.rows; i++)
    scales.push(scales[i - 1] * Math.sqrt(a.get(i - 1, i) / a.get(i, i - 1)));
  const scaled = a.clone().mulColumnVector(scales).divRowVector(scales);
  if (!holdsEverywhere(a, (i, j) => scaled.get(i, j) - scaled.get(j, i))) return undefined;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  });
  return {
    real: realEigenvalues,
    pairs: [],
    vectors: eigenvectorMatrix.clone().divColumnVector(scales),
    inverse: eigenvectorMatrix.transpose().mulRowVector(scales),
  };
}

function generalBasis(a: Matrix): Eigenbasis {
  const decomposition = new EigenvalueDecomposition(a);
  const { realEigenvalues: re, imaginaryEigenvalues: im } = decomposition;
  const singles = [...im.keys()].filter((k) => im[k] === 0);
  const firsts = [...im.keys()].filter((k) => im[k] > 0);
  const order = [...singles, ...firsts, ...firsts.map((k) => k + 1)];
  const vectors = decomposition.eigenvectorMatrix.subMatrixColumn(order);
  return {
    real: singles.map((k) => re[k]),
    pairs: firsts.map((k) => ({ re: re[k], im: im[k] })),
    vectors,
    inverse: inverse(vectors),
  };
}

export function eigenbasisOf(a: Matrix): Eigenbasis {
  return circulantBasis(a) ?? symmetrisedBasis(a) ?? generalBasis(a);
}

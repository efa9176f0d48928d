import type { Problem } from '@nagumo/core';
import {
  basesKey,
  basesOf,
  isDifferentiated,
  ModalLayout,
  modesOfMatrix,
  tensorBasis,
  trigonometricBases,
  type AxisModes,
} from '@nagumo/numerics/internal';
import { fixedGain } from './fitted/gain.js';
import { freeNodes, secondDifference } from './line.js';
import type { Mesh } from './mesh.js';
import type { Scheme } from './scheme.js';
import { centralResponse } from './stencil.js';

/** Eigenvectors cost the cube of this at set-up. */
const LONGEST_DIAGONALISED = 256;

/** Why L has no diagonal form, where walls extrapolate. */
export function obstacleToModes({ axes }: Problem, scheme: Scheme): string | undefined {
  if (!scheme.extrapolates.includes(true)) return undefined;
  if (scheme.extrapolatesFluxes) return 'all its terms are fluxes between extrapolating walls';
  const long = axes.find(({ size }) => size > LONGEST_DIAGONALISED);
  return (
    long &&
    `its walls need eigenvectors, too costly for over ${LONGEST_DIAGONALISED} nodes along ${long.name}`
  );
}

/** Fourier, sine and cosine modes, in which central stencils with mirror ghosts are diagonal. */
function trigonometricModes({ problem, scope, layout, scheme }: Mesh): ModalLayout {
  const basisOf = trigonometricBases(scope.backend, problem.axes, (axis, k, n) => {
    const response = centralResponse(scheme.spacing[axis], k, n, scheme.order);
    return fixedGain(scheme, axis, n) * response;
  });
  const bases = basesOf(problem);
  return new ModalLayout(layout, scheme.split.terms, (field) => basisOf(bases[field]));
}

/** The eigenvectors of each axis's second difference, with its walls. */
function eigenmodes(mesh: Mesh): ModalLayout {
  const { problem, layout, scheme, walls } = mesh;
  const bases = basesOf(problem);
  const known = new Map<string, AxisModes>();

  function modesOf(field: number, axis: number): AxisModes | undefined {
    if (!problem.fields.some((_, f) => isDifferentiated(problem, f, axis))) return undefined;
    const pair = walls[field][axis];
    const key = `${axis} ${basesKey([bases[field][axis]])}`;
    const modes =
      known.get(key) ??
      modesOfMatrix(secondDifference(scheme, axis, pair), freeNodes(scheme, axis, pair));
    known.set(key, modes);
    return modes;
  }

  return new ModalLayout(layout, scheme.split.terms, (field) =>
    tensorBasis(
      mesh,
      problem.axes.map((_, axis) => modesOf(field, axis)),
    ),
  );
}

export function modalLayoutOf(mesh: Mesh): ModalLayout {
  return mesh.scheme.extrapolates.includes(true) ? eigenmodes(mesh) : trigonometricModes(mesh);
}

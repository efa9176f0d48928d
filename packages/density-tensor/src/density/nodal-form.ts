// The objective (31) of Sun and Kumar (2015): plain sums of squares over Chebyshev nodes.
import type { KroneckerTerm, Part } from '../cp/part.js';
import {
  diagonal,
  fromRows,
  identity,
  matrixOf,
  product,
  transpose,
  type Matrix,
} from '../dense/matrix.js';
import { massPart, startPart, type Objective, type Posed } from './objective.js';
import { kroneckerTerms, mapMatrices, modeOf, type Mode } from './operator.js';
import type { Side } from './side.js';
import { keepsMass, prescribedEnds, wallPart, wallsOn } from './walls.js';

/** α/2, with the paper's α = 100 for all three penalties. */
const PENALTY = 50;

/** Keeps the low and the high end's node, if so marked, and the others if `inner`. */
function selection({ axis }: Side, [low, high]: readonly boolean[], inner: boolean): Matrix {
  const last = axis.nodes.length - 1;
  return diagonal(axis.nodes.map((_, j) => Number(j === 0 ? low : j === last ? high : inner)));
}

const openEnds = ({ onBounds }: Side): boolean[] => onBounds.map((isBound) => !isBound);

const reflectingEnds = (side: Side): boolean[] =>
  prescribedEnds(side).map((isPrescribed, end) => side.onBounds[end] && !isPrescribed);

/** The identity without the columns of the two ends. */
const innerNodes = (size: number): Matrix =>
  matrixOf(size, size - 2, (i, j) => Number(i === j + 1));

/** W = 0 on the open walls, by (34): each node counts once, for the first side whose wall it is on. */
function openWallsPart(sides: readonly Side[], modes: readonly Mode[]): Part {
  const inside = sides.map((side) => selection(side, side.onBounds, true));
  const terms = sides.map((side, i): KroneckerTerm => {
    const wall = selection(side, openEnds(side), false);
    const matrices = modes.map(({ derivatives }, k) =>
      k < i ? inside[k] : k === i ? wall : derivatives[0],
    );
    return { coefficient: 1, matrices };
  });
  return { weight: PENALTY, terms };
}

/** Derivative rows for a side's bounds: the flux, which is its terms less one derivative, vanishes. */
function fluxPart({ terms }: Posed, side: Side, modes: readonly Mode[]): Part {
  const flux = terms
    .filter(({ along }) => along[0] === side.name)
    .map((term) => ({ ...term, along: term.along.slice(1) }));
  const wall = selection(side, reflectingEnds(side), false);
  const atWall = (matrix: Matrix, mode: number): Matrix =>
    modes[mode].name === side.name ? product(wall, matrix) : matrix;
  return { weight: PENALTY, terms: mapMatrices(kroneckerTerms(flux, modes), atWall) };
}

/** With `deletes`, the walls' rows and columns are removed instead of being penalised. */
export function nodalObjective(posed: Posed, deletes: boolean): Objective {
  const { sides, window } = posed;
  const modes = sides.map(({ name, axis: { derivative } }) =>
    modeOf(name, derivative, product(derivative, derivative)),
  );
  if (window) modes.push(modeOf('t', window.axis.derivative));
  const bases = sides.map(({ axis }) => (deletes ? innerNodes : identity)(axis.nodes.length));
  const restricted = (matrix: Matrix, mode: number): Matrix =>
    mode < sides.length ? product(transpose(bases[mode]), product(matrix, bases[mode])) : matrix;
  const integrals = sides.map(({ axis }, mode) => product(fromRows([axis.weights]), bases[mode]));

  const parts: Part[] = [
    { weight: 1, terms: mapMatrices(kroneckerTerms(posed.terms, modes), restricted) },
  ];
  if (keepsMass(sides)) parts.push(massPart(PENALTY, integrals, window?.axis));
  if (window) {
    const start = window.start.map((factors, mode) => product(factors, bases[mode]));
    const identities = bases.map(({ columns }) => identity(columns));
    parts.push(startPart(PENALTY, identities, window.axis, start));
  }
  if (!deletes) {
    const reflecting = sides.filter((side) => reflectingEnds(side).includes(true));
    const atNodes = modes.map(({ name, derivatives }) => ({ name, rows: derivatives[0] }));
    parts.push(
      openWallsPart(sides, modes),
      ...reflecting.map((side) => fluxPart(posed, side, modes)),
      ...wallsOn(sides, posed.walls).map(({ wall, side }) =>
        wallPart(wall, side, atNodes, PENALTY),
      ),
    );
  }
  return { parts, bases };
}

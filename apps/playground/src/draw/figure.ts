import type { Problem } from '@nagumo/core';
import { contains, symbolsOf } from '@nagumo/equations';
import type { Box } from './axes.js';
import { drawCell, drawProbes, drawRoot } from './in-time.js';
import { drawOnLine } from './on-line.js';
import { drawOnPlane } from './on-plane.js';
import { drawOnTree } from './on-tree.js';
import { stacked, type Scene, type Surface } from './scene.js';
import type { Sheet } from './sheet.js';

const MARGIN = { left: 46, right: 66, top: 26, bottom: 36 };
/** A lower picture has no room for the probes. */
const LEAST_HEIGHT_WITH_PROBES = 380;

function isTimeless({ constraints }: Problem): boolean {
  if (!constraints) return false;
  return constraints.every(
    (relation) =>
      relation.gives !== 'rate' &&
      !symbolsOf(relation.formula).has('t') &&
      !contains(relation.formula, (node) => node.kind === 'operator' && node.name !== 'old'),
  );
}

function drawField(sheet: Sheet, room: Box, scene: Scene): Surface {
  const { morphology, axes } = scene.problem;
  if (morphology) return drawOnTree(sheet, room, scene, morphology);
  return axes.length === 1 ? drawOnLine(sheet, room, scene) : drawOnPlane(sheet, room, scene);
}

/** The whole picture is on the one canvas, so that what is exported is what is seen. */
export function drawFigure(sheet: Sheet, scene: Scene): Surface | undefined {
  const { problem } = scene;
  const room = {
    left: MARGIN.left,
    top: MARGIN.top,
    width: sheet.width - MARGIN.left - (problem.axes.length > 0 ? MARGIN.right : 20),
    height: sheet.height - MARGIN.top - MARGIN.bottom,
  };
  if (problem.axes.length === 0)
    return (isTimeless(problem) ? drawRoot : drawCell)(sheet, room, scene);
  if (problem.probes.length === 0 || room.height < LEAST_HEIGHT_WITH_PROBES)
    return drawField(sheet, room, scene);
  const [above, below] = stacked(room, [4, 1], 60);
  drawProbes(sheet, below, scene);
  return drawField(sheet, above, scene);
}

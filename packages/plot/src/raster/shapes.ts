import type { Box, Coverage, Point } from './canvas.js';

const SCAN_LINES_PER_PIXEL = 6;

/** The smallest box that holds the points with a margin, cut down to `clip`. */
function emptyCoverage(paths: readonly (readonly Point[])[], margin: number, clip?: Box): Coverage {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    for (const [x, y] of path) {
      left = Math.min(left, Math.floor(x - margin));
      top = Math.min(top, Math.floor(y - margin));
      right = Math.max(right, Math.ceil(x + margin));
      bottom = Math.max(bottom, Math.ceil(y + margin));
    }
  }
  if (clip) {
    left = Math.max(left, clip.left);
    top = Math.max(top, clip.top);
    right = Math.min(right, clip.left + clip.width);
    bottom = Math.min(bottom, clip.top + clip.height);
  }
  if (!(right > left && bottom > top)) [left, top, right, bottom] = [0, 0, 0, 0];
  const [width, height] = [right - left, bottom - top];
  return { left, top, width, height, shares: new Float32Array(width * height) };
}

interface Crossing {
  readonly x: number;
  readonly direction: number;
}

function crossingsByScanLine(contours: readonly (readonly Point[])[], box: Box): Crossing[][] {
  const lines = Array.from({ length: box.height * SCAN_LINES_PER_PIXEL }, (): Crossing[] => []);
  const lineAt = (y: number): number => (y - box.top) * SCAN_LINES_PER_PIXEL - 0.5;
  for (const contour of contours) {
    contour.forEach(([x0, y0], index) => {
      const [x1, y1] = contour[(index + 1) % contour.length];
      const [from, to] = [lineAt(y0), lineAt(y1)];
      const end = Math.min(Math.max(from, to), lines.length);
      for (let line = Math.max(0, Math.ceil(Math.min(from, to))); line < end; line++) {
        const x = x0 + ((x1 - x0) * (line - from)) / (to - from);
        lines[line].push({ x: x - box.left, direction: Math.sign(to - from) });
      }
    });
  }
  return lines;
}

/** The inside of closed contours, by the non-zero winding rule. */
export function polygonCoverage(contours: readonly (readonly Point[])[], clip?: Box): Coverage {
  const coverage = emptyCoverage(contours, 0, clip);
  const { width, shares } = coverage;
  crossingsByScanLine(contours, coverage).forEach((crossings, line) => {
    const rowStart = Math.floor(line / SCAN_LINES_PER_PIXEL) * width;
    crossings.sort((a, b) => a.x - b.x);
    let winding = 0;
    for (let index = 0; index + 1 < crossings.length; index++) {
      winding += crossings[index].direction;
      if (winding === 0) continue;
      const from = Math.max(0, crossings[index].x);
      const to = Math.min(width, crossings[index + 1].x);
      for (let column = Math.floor(from); column < to; column++) {
        const overlap = Math.min(to, column + 1) - Math.max(from, column);
        shares[rowStart + column] += overlap / SCAN_LINES_PER_PIXEL;
      }
    }
  });
  return coverage;
}

/** A pixel's share falls from 1 to 0 as its distance from the segment nears `reach`. */
function coverSegment(coverage: Coverage, from: Point, to: Point, reach: number): void {
  const { left, top, width, height, shares } = coverage;
  const [x0, y0] = [from[0] - left - 0.5, from[1] - top - 0.5];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const lengthSquared = dx * dx + dy * dy || 1;
  const firstColumn = Math.max(0, Math.ceil(Math.min(x0, x0 + dx) - reach));
  const lastColumn = Math.min(width - 1, Math.max(x0, x0 + dx) + reach);
  const firstRow = Math.max(0, Math.ceil(Math.min(y0, y0 + dy) - reach));
  const lastRow = Math.min(height - 1, Math.max(y0, y0 + dy) + reach);
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const projection = ((column - x0) * dx + (row - y0) * dy) / lengthSquared;
      const along = Math.min(1, Math.max(0, projection));
      const offsetX = column - x0 - along * dx;
      const offsetY = row - y0 - along * dy;
      const share = reach - Math.sqrt(offsetX * offsetX + offsetY * offsetY);
      if (share > shares[row * width + column]) shares[row * width + column] = share;
    }
  }
}

/** Lines with round ends and joins. A path of one point is a dot. */
export function strokeCoverage(
  paths: readonly (readonly Point[])[],
  thickness: number,
  clip?: Box,
): Coverage {
  const reach = thickness / 2 + 0.5;
  const coverage = emptyCoverage(paths, reach, clip);
  for (const path of paths) {
    path.forEach((point, index) => {
      coverSegment(coverage, path[Math.max(0, index - 1)], point, reach);
    });
  }
  return coverage;
}

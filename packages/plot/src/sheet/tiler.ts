// From the frames of a run to a tile for each field and output.
import type { Frame, GridAxis, Problem } from '@nagumo/core';
import type { Extent, SampleAxis } from '../figure/resample.js';
import { pixelWeights, resampleColumns, resampleRow } from '../figure/resample.js';
import { linearScale, rangeOf, unite } from '../figure/scale.js';
import { planesOf, type Plane } from '../run/planes.js';
import { Envelope, EvenSample } from '../run/thinning.js';
import { treePlane } from '../run/tree-plane.js';
import { packLevels, unlessEmpty, type Tile } from './tile.js';

const SIDE = 112;
const THINNEST_SIDE = 24;
const CURVE_SIZE = { width: 160, height: 96 };

export interface Tiler {
  /** Frames come in order, and must not be changed afterwards. */
  add(frame: Frame): void;
  /** By the name of the field or output. */
  tiles(): Record<string, Tile>;
}

/** Follows one quantity. */
interface TileMaker {
  add(time: number, values: Float64Array): void;
  tile(): Tile;
}

const extentOf = ({ name, range }: Extent): Extent => ({ name, range });

/** Against time. */
function curveMaker(): TileMaker {
  const envelope = new Envelope(2 * CURVE_SIZE.width);
  return {
    add: (time, values) => envelope.add(time, values[0]),
    tile() {
      const { x: times, y } = envelope.curve();
      const across = { name: 't', range: linearScale(rangeOf(times)).range };
      const values = y.map((value) => (Number.isFinite(value) ? value : null));
      const range = unlessEmpty(rangeOf(y));
      return { kind: 'curve', ...CURVE_SIZE, across, range, times, values };
    },
  };
}

/** Over position and time. */
function spaceTimeMaker(axis: GridAxis): TileMaker {
  const weights = pixelWeights(axis, SIDE);
  const history = new EvenSample(2 * SIDE, ([time, values]: [number, Float64Array]) => {
    const row = new Float64Array(SIDE);
    resampleRow(values, weights, row);
    return { time, row, range: rangeOf(values) };
  });
  return {
    add: (time, values) => history.add([time, values]),
    tile() {
      const moments = history.items();
      const nodes = moments.map(({ time }) => time);
      const { range: span } = linearScale(rangeOf(nodes));
      const time: SampleAxis = { name: 't', range: span, nodes, stepped: true };
      const rows = moments.map(({ row }) => row);
      const pixels = new Float64Array(SIDE * SIDE);
      resampleColumns(rows, pixelWeights(time, SIDE), pixels);
      const range = unite(moments.map((moment) => moment.range));
      return {
        kind: 'image',
        width: SIDE,
        height: SIDE,
        across: extentOf(axis),
        up: extentOf(time),
        range: unlessEmpty(range),
        levels: packLevels(pixels, range),
      };
    },
  };
}

/** The last frame, at its true aspect ratio unless it would be too thin to see. */
function planeMaker(plane: Plane): TileMaker {
  const lengths = [plane.x, plane.y].map(({ range }) => range[1] - range[0]);
  const [width, height] = lengths.map((length) =>
    Math.max(THINNEST_SIDE, Math.round((SIDE * length) / Math.max(...lengths))),
  );
  let last: { time: number; values: Float64Array };
  return {
    add: (time, values) => (last = { time, values }),
    tile() {
      const values = plane.extract(last.values);
      const range = rangeOf(values);
      return {
        kind: 'image',
        width,
        height,
        across: extentOf(plane.x),
        up: extentOf(plane.y),
        time: last.time,
        position: plane.position,
        range: unlessEmpty(range),
        levels: packLevels(plane.resampler({ width, height })(values), range),
      };
    },
  };
}

function makerFor({ morphology }: Problem, { grid }: Frame): TileMaker {
  if (morphology) return planeMaker(treePlane(morphology));
  if (grid.axes.length === 0) return curveMaker();
  if (grid.axes.length === 1) return spaceTimeMaker(grid.axes[0]);
  return planeMaker(planesOf(grid)[0]);
}

/** Its memory does not grow with the number of frames. */
export function createTiler(problem: Problem): Tiler {
  const names = [...problem.fields, ...(problem.outputs ?? [])].map(({ name }) => name);
  let makers: TileMaker[] | undefined;
  return {
    add(frame) {
      makers ??= names.map(() => makerFor(problem, frame));
      const quantities = { ...frame.fields, ...frame.outputs };
      makers.forEach((maker, index) => maker.add(frame.time, quantities[names[index]]));
    },
    tiles: () => Object.fromEntries((makers ?? []).map((maker, k) => [names[k], maker.tile()])),
  };
}

// The tiles of many runs in one labelled picture.
import { LABEL_TEXT, TICK_LENGTH, TICK_TEXT, verticalTicks, widestLabel } from '../figure/axes.js';
import { BAR_WIDTH, drawColourBar, drawRightTicks } from '../figure/heat-map.js';
import { EMPTY_RANGE, formatNumber, unite } from '../figure/scale.js';
import { Canvas, type Box } from '../raster/canvas.js';
import { FAINT_INK, sampleColourMap, type ColourMapName } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { drawText, textWidth } from '../raster/text.js';
import { arrangeCases, type Arrangement, type SheetAxis } from './arrangement.js';
import { describeTiles } from './caption.js';
import { drawGap, drawTile, scaleFor } from './draw-tile.js';
import type { Tile } from './tile.js';

export interface ContactSheet {
  readonly title: string;
  /** What the tiles show. */
  readonly quantity: string;
  readonly axes: readonly SheetAxis[];
  /**
   * The tile of one combination of the axes' values, counted from 0 with the last axis fastest, or
   * a word to stand in its place. Of very many, only an even sample is asked for.
   */
  tileOf(index: number): Tile | string;
  /** Each tile spans its own values, which are written below it. Otherwise all share one scale. */
  readonly ownScales?: boolean;
  readonly colourMap?: ColourMapName;
}

const BORDER = 16;
const TITLE_TEXT = 17;
const HEADING_HEIGHT = 58;
const GAP = 5;
const LINE = 17;
const BAR_GAP = 14;
const LONGEST_BAR = 320;
const SMALLEST_CELL = { width: 60, height: 40 };
const WIDEST_LABEL = 220;
const WIDEST_HEADING = 900;

interface Layout {
  /** Around all cells and the lines below them. */
  readonly grid: Box;
  /** By row and column. */
  readonly cells: readonly (readonly Box[])[];
  /** The room for the text below a cell. */
  readonly columnWidth: number;
}

function widest(texts: readonly string[], size: number, limit: number): number {
  return Math.ceil(Math.min(limit, Math.max(0, ...texts.map((text) => textWidth(text, size)))));
}

/** `notes` are the lines below each cell, by row and column. */
function layOutCells(rows: Arrangement, tiles: readonly Tile[], notes: string[][][]): Layout {
  const width = Math.max(SMALLEST_CELL.width, ...tiles.map((tile) => tile.width));
  const height = Math.max(
    SMALLEST_CELL.height,
    LINE * rows[0].labels.length,
    ...tiles.map((tile) => tile.height),
  );
  const columnWidth = Math.max(width, widest(notes.flat(2), TICK_TEXT, WIDEST_LABEL) + GAP);
  const labels = rows.flatMap((row) => row.labels);
  const left = BORDER + (labels.length > 0 ? widest(labels, TICK_TEXT, WIDEST_LABEL) + 2 * GAP : 0);
  const inset = Math.floor((columnWidth - width) / 2);

  const top = BORDER + HEADING_HEIGHT;
  let bottom = top;
  const cells = notes.map((row) => {
    const boxes = row.map((_, column) => {
      return { left: left + inset + column * (columnWidth + GAP), top: bottom, width, height };
    });
    bottom += height + GAP + LINE * Math.max(...row.map((lines) => lines.length));
    return boxes;
  });
  const gridWidth = notes[0].length * (columnWidth + GAP) - GAP;
  return { grid: { left, top, width: gridWidth, height: bottom - top }, cells, columnWidth };
}

function drawLabels(canvas: Canvas, rows: Arrangement, notes: string[][][], layout: Layout): void {
  for (const [row, boxes] of layout.cells.entries()) {
    const { labels } = rows[row];
    labels.forEach((label, line) => {
      const y = boxes[0].top + boxes[0].height / 2 + LINE * (line - (labels.length - 1) / 2);
      const style = { size: TICK_TEXT, anchor: 1, maxWidth: WIDEST_LABEL };
      drawText(canvas, label, [layout.grid.left - 2 * GAP, y], style);
    });
    boxes.forEach(({ left, top, width, height }, column) => {
      const style = { size: TICK_TEXT, anchor: 0.5, maxWidth: layout.columnWidth };
      notes[row][column].forEach((note, line) => {
        drawText(canvas, note, [left + width / 2, top + height + 2 + LINE * (line + 0.5)], style);
      });
    });
  }
}

function captionOf(sheet: ContactSheet, tiles: readonly Tile[], shown: number): string {
  const count = sheet.axes.reduce((product, { values }) => product * values.length, 1);
  const sample = shown < count ? `. An even sample of ${shown} of the ${count} cases` : '';
  return describeTiles(sheet.quantity, tiles) + sample;
}

/** As a PNG. */
export function drawContactSheet(sheet: ContactSheet): Uint8Array {
  const { title, ownScales = false, colourMap = 'viridis' } = sheet;
  const rows = arrangeCases(sheet.axes);
  const contents = rows.map(({ cells }) => cells.map(({ index }) => sheet.tileOf(index)));
  const tiles = contents.flat().filter((content) => typeof content !== 'string');
  const notes = rows.map(({ cells }, row) =>
    cells.map(({ label }, column) => {
      const content = contents[row][column];
      const range = ownScales && typeof content !== 'string' ? content.range : undefined;
      return [range?.map(formatNumber).join(' to '), label].filter((line) => line !== undefined);
    }),
  );
  const layout = layOutCells(rows, tiles, notes);
  const { grid, cells } = layout;

  const kind = tiles.some((tile) => tile.kind === 'image') ? 'image' : 'curve';
  const sharedScale = scaleFor(kind, unite(tiles.map(({ range }) => range ?? EMPTY_RANGE)));
  const hasKey = !ownScales && tiles.length > 0;
  const lastCell = cells[cells.length - 1][0];
  const bar = {
    left: grid.left + grid.width + BAR_GAP,
    top: grid.top,
    width: BAR_WIDTH,
    height: Math.min(LONGEST_BAR, lastCell.top + lastCell.height - grid.top),
  };
  const ticks = verticalTicks(sharedScale, kind === 'image' ? bar.height : lastCell.height);
  const keyWidth = hasKey ? BAR_GAP + BAR_WIDTH + 2 * TICK_LENGTH + widestLabel(ticks) : 0;

  const caption = captionOf(sheet, tiles, contents.flat().length);
  const right = Math.max(
    grid.left + grid.width + keyWidth,
    BORDER + widest([title], TITLE_TEXT, WIDEST_HEADING),
    BORDER + widest([caption], LABEL_TEXT, WIDEST_HEADING),
  );
  const canvas = new Canvas(right + BORDER, grid.top + grid.height + BORDER);
  const maxWidth = right - BORDER;
  drawText(canvas, title, [BORDER, BORDER + 9], { size: TITLE_TEXT, maxWidth });
  drawText(canvas, caption, [BORDER, BORDER + 34], {
    size: LABEL_TEXT,
    colour: FAINT_INK,
    maxWidth,
  });
  drawLabels(canvas, rows, notes, layout);

  const palette = Int32Array.from(sampleColourMap(colourMap, 256));
  for (const [row, boxes] of cells.entries()) {
    for (const [column, cell] of boxes.entries()) {
      const content = contents[row][column];
      if (typeof content === 'string') {
        drawGap(canvas, cell, content);
        continue;
      }
      const scale = ownScales ? scaleFor(content.kind, content.range ?? EMPTY_RANGE) : sharedScale;
      drawTile(canvas, cell, content, scale, palette);
    }
    if (hasKey && kind === 'curve') drawRightTicks(canvas, boxes[boxes.length - 1], sharedScale);
  }
  if (hasKey && kind === 'image') drawColourBar(canvas, bar, sharedScale, palette);
  return encodePng(canvas);
}

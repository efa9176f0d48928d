import { Canvas, type Box } from '../raster/canvas.js';
import { drawText, textWidth } from '../raster/text.js';
import { LABEL_TEXT, type Panel } from './axes.js';

const BORDER = 12;
const HEADING_HEIGHT = 32;
const HEADING_TEXT = 17;
const CAPTION_GAP = 24;

export interface Figure {
  /** The heading and the panels. */
  readonly canvas: Canvas;
  /** Each panel's plotting area. */
  readonly areas: readonly Box[];
  /** Writes one of the captions at the right of the heading, on the canvas or a copy of it. */
  drawCaption(canvas: Canvas, caption: string): void;
}

export interface FigureSpec {
  readonly title: string;
  /** Row by row. */
  readonly panels: readonly Panel[];
  readonly columns: number;
  /** All that may be shown, such as the times of an animation. */
  readonly captions?: readonly string[];
}

/** Where the plotting areas of each column (or row) start, so that they line up, and where all end. */
function alignTracks(
  tracks: readonly (readonly Panel[])[],
  start: number,
  before: (panel: Panel) => number,
  after: (panel: Panel) => number,
): { starts: number[]; end: number } {
  let end = start;
  const starts = tracks.map((track) => {
    const areaStart = end + Math.max(...track.map(before));
    end = areaStart + Math.max(...track.map(after));
    return areaStart;
  });
  return { starts, end };
}

export function layOut({ title, panels, columns, captions = [] }: FigureSpec): Figure {
  const byColumn = Array.from({ length: Math.min(columns, panels.length) }, (_, column) =>
    panels.filter((_, index) => index % columns === column),
  );
  const byRow = Array.from({ length: Math.ceil(panels.length / columns) }, (_, row) =>
    panels.slice(row * columns, (row + 1) * columns),
  );
  const across = alignTracks(
    byColumn,
    BORDER,
    (panel) => panel.margins.left,
    (panel) => panel.width + panel.margins.right,
  );
  const down = alignTracks(
    byRow,
    BORDER + HEADING_HEIGHT,
    (panel) => panel.margins.top,
    (panel) => panel.height + panel.margins.bottom,
  );

  const canvas = new Canvas(Math.max(across.end + BORDER, 420), down.end + BORDER);
  const areas = panels.map((panel, index) => {
    const left = across.starts[index % columns];
    const top = down.starts[Math.floor(index / columns)];
    const area = { left, top, width: panel.width, height: panel.height };
    panel.draw(canvas, area);
    return area;
  });

  const captionWidth = Math.max(0, ...captions.map((caption) => textWidth(caption, LABEL_TEXT)));
  const captionLeft = canvas.width - 2 * BORDER - captionWidth;
  const middle = BORDER + HEADING_HEIGHT / 2 - 2;
  const maxWidth = captionLeft - CAPTION_GAP - 2 * BORDER;
  drawText(canvas, title, [2 * BORDER, middle], { size: HEADING_TEXT, maxWidth });
  return {
    canvas,
    areas,
    drawCaption(target, caption) {
      drawText(target, caption, [captionLeft, middle], { size: LABEL_TEXT });
    },
  };
}

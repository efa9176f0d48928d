import fontUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?inline';
import { parse, type Font, type PathCommand } from 'opentype.js/dist/opentype.mjs';
import type { Canvas, Point } from './canvas.js';
import { INK, type Colour } from './colour.js';
import { polygonCoverage } from './shapes.js';

export interface TextStyle {
  /** Pixels to the em. */
  readonly size: number;
  /** Which part of the text lies at the given point: 0 its start, 0.5 its middle, 1 its end. */
  readonly anchor?: number;
  readonly colour?: Colour;
  /** Reads from the bottom up. */
  readonly upward?: boolean;
  /** Longer text is cut short with an ellipsis. */
  readonly maxWidth?: number;
}

/** Half the height of a digit, in ems. */
const HALF_DIGIT = 0.365;
const PIECES_PER_CURVE = 4;

let parsedFont: Font | undefined;

function font(): Font {
  if (parsedFont) return parsedFont;
  const binary = atob(fontUrl.slice(fontUrl.indexOf(',') + 1));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return (parsedFont = parse(bytes.buffer, { lowMemory: true }));
}

function advanceOf(character: string, size: number): number {
  return (font().charToGlyph(character).advanceWidth * size) / font().unitsPerEm;
}

export function textWidth(text: string, size: number): number {
  return [...text].reduce((width, character) => width + advanceOf(character, size), 0);
}

/** On one line, and no wider than `maxWidth`. */
function fitText(text: string, size: number, maxWidth: number): string {
  const line = text.replace(/\s+/g, ' ');
  if (textWidth(line, size) <= maxWidth) return line;
  let kept = '';
  let width = advanceOf('…', size);
  for (const character of line) {
    width += advanceOf(character, size);
    if (width > maxWidth) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

function flatten(commands: readonly PathCommand[]): Point[][] {
  const contours: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') contours.push([]);
    const contour = contours[contours.length - 1];
    if (command.type === 'Q') {
      const [x0, y0] = contour[contour.length - 1];
      for (let piece = 1; piece < PIECES_PER_CURVE; piece++) {
        const s = piece / PIECES_PER_CURVE;
        const [start, control, end] = [(1 - s) ** 2, 2 * s * (1 - s), s ** 2];
        contour.push([
          start * x0 + control * command.x1 + end * command.x,
          start * y0 + control * command.y1 + end * command.y,
        ]);
      }
    }
    contour.push([command.x, command.y]);
  }
  return contours;
}

/** Digits are centred on the point across the line of text. No character has a special meaning. */
export function drawText(canvas: Canvas, text: string, [x, y]: Point, style: TextStyle): void {
  const { size, anchor = 0, colour = INK, upward = false, maxWidth = Infinity } = style;
  const line = fitText(text, size, maxWidth);
  // A baseline on a pixel's edge keeps small letters sharp.
  const baseline = Math.round((upward ? x : y) + HALF_DIGIT * size);
  const place = ([along, below]: Point): Point =>
    upward ? [baseline + below, y - along] : [x + along, baseline + below];

  let pen = -anchor * textWidth(line, size);
  for (const character of line) {
    const { commands } = font().charToGlyph(character).getPath(pen, 0, size);
    const contours = flatten(commands).map((contour) => contour.map(place));
    canvas.paint(polygonCoverage(contours), colour);
    pen += advanceOf(character, size);
  }
}

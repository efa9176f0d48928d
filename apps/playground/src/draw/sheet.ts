import { themeColour } from '../page/dom.js';

/** A canvas, scaled to CSS pixels, with the theme's colours. */
export interface Sheet {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly ink: string;
  readonly faintInk: string;
  readonly line: string;
}

/** Sizes the canvas to its place on the page, and clears it. Nothing, if it is hidden. */
export function blankSheet(canvas: HTMLCanvasElement): Sheet | undefined {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext('2d');
  if (!pen || width === 0 || height === 0) return undefined;
  const [columns, rows] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== columns || canvas.height !== rows)
    [canvas.width, canvas.height] = [columns, rows];
  pen.reset();
  pen.fillStyle = themeColour('--panel');
  pen.fillRect(0, 0, columns, rows);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `12px ${themeColour('--sans')}`;
  pen.lineJoin = pen.lineCap = 'round';
  const [ink, faintInk, line] = ['--ink', '--faint-ink', '--line'].map(themeColour);
  return { pen, width, height, ink, faintInk, line };
}

/** Calls back when the canvas changes its size, or the page its theme. */
export function whenOutdated(canvas: HTMLCanvasElement, redraw: () => void): void {
  new ResizeObserver(redraw).observe(canvas);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
}

// The phase plane's canvas, on which a pointer or the keys pick states and move the window.
import type { PlaneSection } from '@nagumo/stability';
import { shortNumber } from '../../draw/axes.js';
import { roundedRange, type Range } from '../../draw/range.js';
import type { Sheet } from '../../draw/sheet.js';
import { element, themeColour } from '../../page/dom.js';
import type { Frame } from '../common/axes.js';
import { stroke, Surface, type Pixel } from '../common/surface.js';
import { drawScene, legendOf, type Scene } from './drawing.js';
import type { State } from './orbit.js';

interface Actions {
  start(state: State): void;
  reframe(ranges: PlaneSection['ranges']): void;
}

/** Of the window's width and height, from its lower left. */
type Shares = readonly [number, number];

const STEPS: Readonly<Record<string, Shares | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Readonly<Record<string, number | undefined>> = { '+': 0.5, '=': 0.5, '-': 2 };
const ATTRIBUTES = {
  class: 'view-picture pointed',
  role: 'application',
  tabindex: 0,
  'aria-label':
    'Phase plane. The arrow keys move a cursor, Enter starts a trajectory, and + and − zoom.',
};

const within = ([low, high]: Range, share: number): number => low + share * (high - low);
const isInside = (shares: Shares): boolean => shares.every((share) => share >= 0 && share <= 1);

export class PlanePicture {
  private readonly surface = new Surface(ATTRIBUTES, (sheet) => this.paint(sheet));
  readonly canvas = this.surface.canvas;
  private readonly legend = element('figcaption', { class: 'view-legend' });
  readonly figure = element('figure', {}, this.canvas, this.legend);
  readonly readout = element('span', { class: 'hint', 'aria-live': 'polite' });
  private scene?: Scene;
  private frame?: Frame;
  private cursor: Shares = [0.5, 0.5];

  constructor(private readonly actions: Actions) {
    this.canvas.addEventListener('click', (event) => this.click(event));
    this.canvas.addEventListener('keydown', (event) => this.press(event));
    for (const change of ['focus', 'blur'])
      this.canvas.addEventListener(change, () => this.surface.refresh());
  }

  show(scene: Scene | undefined): void {
    this.scene = scene;
    this.legend.replaceChildren(...(scene ? legendOf(scene) : []));
    this.readout.textContent = '';
    this.surface.refresh();
  }

  private paint(sheet: Sheet): void {
    if (!this.scene) return;
    this.frame = drawScene(sheet, this.scene);
    if (!this.canvas.matches(':focus-visible')) return;
    const [across, up] = this.scene.survey.section.ranges;
    const [x, y] = this.frame.place(within(across, this.cursor[0]), within(up, this.cursor[1]));
    const level = [-10, 10].map((offset): Pixel => [x + offset, y]);
    const upright = [-10, 10].map((offset): Pixel => [x, y + offset]);
    stroke(sheet.pen, [level, upright], themeColour('--accent'), 2);
  }

  private stateAtCursor({ fields, ranges, through }: PlaneSection): State {
    const [x, y] = ranges.map((range, axis) => within(range, this.cursor[axis]));
    return through.with(fields[0], x).with(fields[1], y);
  }

  private click({ offsetX, offsetY }: MouseEvent): void {
    if (!this.scene || !this.frame) return;
    const [[left, right], [bottom, top]] = [this.frame.x.range(), this.frame.y.range()];
    const shares: Shares = [(offsetX - left) / (right - left), (offsetY - bottom) / (top - bottom)];
    if (!isInside(shares)) return;
    this.cursor = shares;
    this.actions.start(this.stateAtCursor(this.scene.survey.section));
  }

  private press(event: KeyboardEvent): void {
    if (!this.scene || event.ctrlKey || event.metaKey || event.altKey) return;
    const { section } = this.scene.survey;
    const [step, zoom] = [STEPS[event.key], ZOOMS[event.key]];
    if (step) this.move(this.scene, step, event.shiftKey ? 0.005 : 0.05);
    else if (zoom) this.zoom(section, zoom);
    else if (event.key === 'Enter' || event.key === ' ')
      this.actions.start(this.stateAtCursor(section));
    else return;
    event.preventDefault();
  }

  private move({ names, survey: { section } }: Scene, step: Shares, length: number): void {
    const [x, y] = this.cursor.map((share, axis) => share + length * step[axis]);
    this.cursor = [Math.max(0, Math.min(1, x)), Math.max(0, Math.min(1, y))];
    const state = this.stateAtCursor(section);
    const values = section.fields.map((field) => `${names[field]} = ${shortNumber(state[field])}`);
    this.readout.textContent = values.join(', ');
    this.surface.refresh();
  }

  /** About the cursor. */
  private zoom({ ranges }: PlaneSection, factor: number): void {
    const [across, up] = ranges.map((range, axis) => {
      const share = this.cursor[axis];
      return roundedRange([
        within(range, share * (1 - factor)),
        within(range, share + factor * (1 - share)),
      ]);
    });
    this.actions.reframe([across, up]);
  }
}

import type { Frame } from '@nagumo/core';
import { shortNumber } from '../draw/axes.js';
import { colourMaps, type ColourMapName } from '../draw/colour-maps.js';
import { drawFigure } from '../draw/figure.js';
import { following, rangeOf, widened, type Range } from '../draw/range.js';
import type { Scene, Surface } from '../draw/scene.js';
import { blankSheet, whenOutdated } from '../draw/sheet.js';
import { spanOf } from '../live/cadence.js';
import { extended, namesIn, valuesOf } from '../live/history.js';
import { offer } from '../views/common/controls.js';
import type { OpenProblem } from '../views/view.js';
import { byId } from './dom.js';
import { errorNotice, showNotices } from './notices.js';
import { saveCanvas, saveTable } from './saving.js';
import { dataAsTable } from './table.js';

/** The figure, the controls of what it shows, and its export. */
export class Picture {
  scene?: Scene;
  surface?: Surface;
  private readonly canvas = byId<HTMLCanvasElement>('figure');
  private readonly field = byId<HTMLSelectElement>('field');
  private readonly map = byId<HTMLSelectElement>('colour-map');
  private readonly sliceAxis = byId<HTMLSelectElement>('slice-axis');
  private readonly sliceShare = byId<HTMLInputElement>('slice-share');
  private open?: OpenProblem;
  private history: Frame[] = [];

  constructor() {
    offer(this.map, Object.keys(colourMaps));
    const draw = (): void => this.draw();
    for (const control of [this.field, this.map, this.sliceAxis, this.sliceShare])
      control.addEventListener('input', draw);
    whenOutdated(this.canvas, draw);
    byId('save-png').addEventListener('click', () => saveCanvas(`${this.open?.name}`, this.canvas));
    byId('save-csv').addEventListener('click', () => this.saveData());
  }

  private saveData(): void {
    if (!this.scene) return;
    saveTable(`${this.open?.name}`, ...dataAsTable(this.history, this.scene.frame)).catch(
      (error: unknown) => showNotices('page-notices', [errorNotice(error)]),
    );
  }

  /** For another problem. */
  clear(): void {
    this.field.replaceChildren();
    this.rewind();
    this.draw();
  }

  rewind(): void {
    [this.history, this.scene, this.surface] = [[], undefined, undefined];
  }

  add(frames: readonly Frame[], open: OpenProblem): void {
    this.open = open;
    const frame = frames.at(-1);
    if (!frame) return;
    this.history = extended(this.history, frames, spanOf(open.problem));
    this.offerFields(namesIn(frame));
    byId('field-controls').hidden = frame.grid.axes.length === 0;
    byId('slice-controls').hidden = frame.grid.axes.length < 3;
    this.draw();
  }

  private offerFields(names: readonly string[]): void {
    if (names.join() === Array.from(this.field.options, ({ value }) => value).join()) return;
    offer(this.field, names);
  }

  private rangeFor(frame: Frame, name: string): Range {
    if (frame.grid.axes.length === 1)
      return rangeOf(this.history.map((earlier) => valuesOf(earlier, name)).filter(Boolean));
    const present = rangeOf([valuesOf(frame, name)]);
    if (this.scene?.name !== name) return present;
    // The range of a constant, such as the 0 at which many fields start, is no scale to keep to.
    const [least, most] = widened(undefined, valuesOf(this.scene.frame, name));
    if (least === most) return present;
    const share = (frame.time - this.scene.frame.time) / spanOf(this.scene.problem);
    return following(this.scene.range, present, share);
  }

  private draw(): void {
    const { history, open, canvas } = this;
    const frame = history.at(-1);
    for (const id of ['save-png', 'save-csv']) byId<HTMLButtonElement>(id).disabled = !frame;
    byId('time').textContent = frame ? `t = ${shortNumber(frame.time, 5)}` : '';
    const sheet = blankSheet(canvas);
    if (!frame || !open) return;

    const name = this.field.value;
    this.scene = {
      problem: open.problem,
      history,
      frame,
      name,
      map: this.map.value as ColourMapName,
      range: this.rangeFor(frame, name),
      slice: { axis: Number(this.sliceAxis.value), share: this.sliceShare.valueAsNumber },
    };
    this.surface = sheet && drawFigure(sheet, this.scene);
    const [least, most] = rangeOf([valuesOf(frame, name)]).map((value) => shortNumber(value, 3));
    const label = `${name}, between ${least} and ${most}`;
    canvas.ariaLabel = frame.grid.axes.length > 0 ? label : 'The fields against time';
  }
}

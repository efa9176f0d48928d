// The box of filaments, which a pointer or the keys turn.
import type { Axis, Curve } from '@nagumo/core';
import { Surface } from '../common/surface.js';
import { drawFilaments, type Camera } from './drawing.js';

const FIRST_CAMERA: Camera = { azimuth: -0.45, elevation: 0.6, zoom: 1.1 };
const RADIANS_PER_PIXEL = 0.01;
const KEY_TURN = Math.PI / 24;
const ATTRIBUTES = {
  class: 'view-picture turned',
  role: 'application',
  tabindex: 0,
  'aria-label': 'Filaments in their box. The arrow keys turn it, + and − zoom, and Home resets.',
};

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

export class FilamentPicture {
  private readonly surface = new Surface(ATTRIBUTES, (sheet) => {
    if (this.axes.length === 3) drawFilaments(sheet, this.axes, this.curves, this.camera);
  });
  readonly canvas = this.surface.canvas;
  private axes: readonly Axis[] = [];
  private curves: readonly Curve[] = [];
  private camera = FIRST_CAMERA;

  constructor() {
    const { canvas } = this;
    let grip = { clientX: 0, clientY: 0 };
    canvas.addEventListener('pointerdown', (event) => {
      if (!event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      grip = event;
    });
    canvas.addEventListener('pointermove', (event) => {
      if (!event.isPrimary || !canvas.hasPointerCapture(event.pointerId)) return;
      const [right, down] = [event.clientX - grip.clientX, event.clientY - grip.clientY];
      this.turn(RADIANS_PER_PIXEL * right, RADIANS_PER_PIXEL * down);
      grip = event;
    });
    canvas.addEventListener('keydown', (event) => this.press(event));
  }

  show(axes: readonly Axis[], curves: readonly Curve[]): void {
    [this.axes, this.curves] = [axes, curves];
    this.surface.refresh();
  }

  zoom(factor: number): void {
    this.look({ zoom: clamp(this.camera.zoom * factor, 0.5, 8) });
  }

  reset(): void {
    this.look(FIRST_CAMERA);
  }

  private turn(sideways: number, upwards: number): void {
    const elevation = clamp(this.camera.elevation + upwards, -Math.PI / 2, Math.PI / 2);
    this.look({ azimuth: this.camera.azimuth + sideways, elevation });
  }

  private look(change: Partial<Camera>): void {
    this.camera = { ...this.camera, ...change };
    this.surface.refresh();
  }

  private press(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.turn(-KEY_TURN, 0),
      ArrowRight: () => this.turn(KEY_TURN, 0),
      ArrowUp: () => this.turn(0, -KEY_TURN),
      ArrowDown: () => this.turn(0, KEY_TURN),
      '+': () => this.zoom(1.25),
      '=': () => this.zoom(1.25),
      '-': () => this.zoom(0.8),
      Home: () => this.reset(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    action();
    event.preventDefault();
  }
}

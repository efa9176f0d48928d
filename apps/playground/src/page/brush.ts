import type { Surface } from '../draw/scene.js';
import type { Dab } from '../live/protocol.js';
import { byId } from './dom.js';

type Point = readonly [number, number];
export type Footprint = Pick<Dab, 'nodes' | 'weights'>;

/** 1 within half the radius, and then smoothly down to 0: a sharp edge would ring in a spectral space. */
function softness(share: number): number {
  const s = Math.min(2 * (1 - share), 1);
  return s * s * (3 - 2 * s);
}

/** The nodes within a radius of a point, from their distances along each axis. */
function footprint(distances: readonly ArrayLike<number>[], radius: number): Footprint {
  let near = [{ node: 0, distance: 0 }];
  let stride = 1;
  for (const along of distances) {
    const offsets = Array.from(along, (distance, i) => ({ node: i * stride, distance }));
    near = offsets
      .filter(({ distance }) => distance < radius)
      .flatMap((offset) =>
        near.map(({ node, distance }) => ({
          node: node + offset.node,
          distance: Math.hypot(distance, offset.distance),
        })),
      )
      .filter(({ distance }) => distance < radius);
    stride *= along.length;
  }
  return {
    nodes: near.map(({ node }) => node),
    weights: near.map(({ distance }) => softness(distance / radius)),
  };
}

export interface Canvas {
  /** Nothing, where there is no painting. */
  surface(): Surface | undefined;
  paint(footprint: Footprint, isLow: boolean): void;
}

/** Paints by pointer, or by the arrow keys and Enter. */
export class Brush {
  private readonly figure = byId('figure');
  private readonly ring = byId('ring');
  private readonly size = byId<HTMLInputElement>('brush-size');
  private at?: Point;

  constructor(private readonly canvas: Canvas) {
    const { figure } = this;
    figure.addEventListener('pointerdown', (event) => {
      figure.setPointerCapture(event.pointerId);
      this.moveTo([event.offsetX, event.offsetY]);
      if (event.button === 0) this.dab(event.shiftKey);
    });
    figure.addEventListener('pointermove', ({ offsetX, offsetY, buttons, shiftKey }) => {
      if (buttons === 1) this.strokeTo([offsetX, offsetY], shiftKey);
      else this.moveTo([offsetX, offsetY]);
    });
    figure.addEventListener('keydown', (event) => this.press(event));
    for (const type of ['pointerleave', 'blur'])
      figure.addEventListener(type, () => (this.ring.hidden = true));
  }

  private get radius(): number {
    return this.size.valueAsNumber;
  }

  private moveTo(point: Point): void {
    this.at = point;
    this.ring.hidden = !this.canvas.surface();
    const [left, top, width] = [...point, 2 * this.radius].map((length) => `${length}px`);
    Object.assign(this.ring.style, { left, top, width });
  }

  private strokeTo(to: Point, isLow: boolean): void {
    const [x, y] = this.at ?? to;
    const count = Math.floor(Math.hypot(to[0] - x, to[1] - y) / (this.radius / 3));
    for (let i = 1; i <= count; i++) {
      this.moveTo([x + ((to[0] - x) * i) / count, y + ((to[1] - y) * i) / count]);
      this.dab(isLow);
    }
  }

  private dab(isLow: boolean): void {
    const surface = this.canvas.surface();
    if (!surface || !this.at) return;
    const covered = footprint(surface.distancesFrom(...this.at), this.radius);
    if (covered.nodes.length > 0) this.canvas.paint(covered, isLow);
  }

  private press(event: KeyboardEvent): void {
    const box = this.canvas.surface()?.box;
    const moves: Record<string, Point | undefined> = {
      ArrowLeft: [-1, 0],
      ArrowRight: [1, 0],
      ArrowUp: [0, -1],
      ArrowDown: [0, 1],
      Enter: [0, 0],
    };
    const move = moves[event.key];
    if (!box || !move) return;
    event.preventDefault();
    const [x, y] = this.at ?? [box.left + box.width / 2, box.top + box.height / 2];
    const within = (value: number, from: number, length: number): number =>
      Math.min(Math.max(value, from), from + length);
    this.moveTo([
      within(x + move[0] * this.radius, box.left, box.width),
      within(y + move[1] * this.radius, box.top, box.height),
    ]);
    if (event.key === 'Enter') this.dab(event.shiftKey);
  }
}

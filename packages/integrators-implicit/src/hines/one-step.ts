import type { Block } from './block.js';

/** A state, with the rate of the outer block there if a step has left it behind. */
export class Point {
  readonly state: Float64Array;
  readonly rate: Float64Array;
  hasRate = false;

  constructor(size: number) {
    this.state = new Float64Array(size);
    this.rate = new Float64Array(size);
  }

  copy(other: Point): void {
    this.state.set(other.state);
    this.rate.set(other.rate);
    this.hasRate = other.hasRate;
  }
}

/** Advances a point from t to t + h in place; false if it fails. */
export type OneStep = (t: number, h: number, point: Point) => boolean;

/** Hanke's (2018) one-step form of Hines' method, with x as the outer block and y as the inner. */
export function hinesStep(x: Block, y: Block): OneStep {
  return (t, h, point) => {
    const { state, rate } = point;
    if (!point.hasRate) x.rate(t, state, rate);
    point.hasRate = true;
    x.forwardEuler(h / 2, state, rate);
    return y.midpoint(t, h, state) && x.backwardEuler(t + h, h / 2, state, rate);
  };
}

export function strangStep(x: Block, y: Block): OneStep {
  return (t, h, { state }) =>
    x.flow(t, h / 2, state) && y.flow(t, h, state) && x.flow(t + h / 2, h / 2, state);
}

/** Backward Euler on each block in turn: first order, but it damps what would ring. */
export function dampedStep(x: Block, y: Block): OneStep {
  return (t, h, point) => {
    point.hasRate = false;
    return x.backwardEuler(t + h, h, point.state) && y.backwardEuler(t + h, h, point.state);
  };
}

/** The same interval in equal parts. */
export function inParts(step: OneStep, parts: number): OneStep {
  return (t, h, point) => {
    for (let part = 0; part < parts; part++) {
      if (!step(t + (part * h) / parts, h / parts, point)) return false;
    }
    return true;
  };
}

// Truncated cones, of which cables are made.

export interface Frustum {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly radii: readonly [number, number];
  readonly length: number;
}

export function between(a: readonly number[], b: readonly number[], share: number): number[] {
  return a.map((start, axis) => start + share * (b[axis] - start));
}

export function separation(a: readonly number[], b: readonly number[]): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** The part between two distances from its start. */
export function slice({ from, to, radii, length }: Frustum, start: number, end: number): Frustum {
  const radiusAt = (s: number): number => radii[0] + ((radii[1] - radii[0]) * s) / length;
  return {
    from: between(from, to, start / length),
    to: between(from, to, end / length),
    radii: [radiusAt(start), radiusAt(end)],
    length: end - start,
  };
}

export function volumeOf({ radii: [a, b], length }: Frustum): number {
  return (Math.PI * length * (a * a + a * b + b * b)) / 3;
}

/** Of the slanted side, without the ends. */
export function areaOf({ radii: [a, b], length }: Frustum): number {
  return Math.PI * (a + b) * Math.hypot(length, b - a);
}

/** ∫ds/(πr²). */
export function resistanceOf({ radii: [a, b], length }: Frustum): number {
  return length / (Math.PI * a * b);
}

export function lengthOf(chain: readonly Frustum[]): number {
  return chain.reduce((sum, { length }) => sum + length, 0);
}

/** Cuts a chain of frusta into chains of equal length. */
export function cutEvenly(chain: readonly Frustum[], count: number): Frustum[][] {
  const step = lengthOf(chain) / count;
  const parts = Array.from({ length: count }, (): Frustum[] => []);
  let offset = 0;
  for (const frustum of chain) {
    const first = Math.min(count - 1, Math.floor(offset / step));
    for (let part = first; part < count && part * step < offset + frustum.length; part++) {
      const start = Math.max(0, part * step - offset);
      const end = Math.min(frustum.length, (part + 1) * step - offset);
      if (end > start) parts[part].push(slice(frustum, start, end));
    }
    offset += frustum.length;
  }
  return parts;
}

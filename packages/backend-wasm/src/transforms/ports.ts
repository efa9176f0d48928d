import { COMPLEX_BYTES, hold, product, scaled, swapParts, type Complex } from './complex.js';
import { after, DOUBLE_BYTES, integer, plus, times, VECTOR_BYTES } from './routine.js';
import type { Address, Integer, Routine } from './routine.js';

/** Element `variable + constant` of a sequence. */
export interface Index {
  readonly variable: Integer;
  readonly constant: number;
}

export function at(position: Integer | number): Index {
  if (typeof position === 'number') return { variable: integer(0), constant: position };
  return { variable: position, constant: 0 };
}

/**
 * Where a sequence lives, as code that reads or writes one element. A transform's first stage reads
 * through one port and its last stage writes through another, so gathering, weighting and
 * scattering take no passes of their own.
 */
export interface Port {
  /** The result is held. */
  load(code: Routine, index: Index): Complex;
  store(code: Routine, index: Index, value: Complex): void;
}

/** The address of an element in an array that starts at a constant address, or at a computed one. */
export function elementOf(
  code: Routine,
  start: Address | number,
  stride: number,
  index: Index,
): Address {
  const moving = times(index.variable, stride);
  const offset = index.constant * stride;
  if (typeof start === 'number') return { base: code.holdInteger(moving), offset: start + offset };
  return { base: code.holdInteger(plus(start.base, moving)), offset: start.offset + offset };
}

/** Whole vectors: `im` stands `gap` bytes after `re`. */
export function vectorPort(
  start: Address | number,
  stride = COMPLEX_BYTES,
  gap = VECTOR_BYTES,
): Port {
  return {
    load(code, index) {
      const address = elementOf(code, start, stride, index);
      return { re: code.load(address), im: code.load(after(address, gap)) };
    },
    store(code, index, value) {
      const address = elementOf(code, start, stride, index);
      code.store(address, value.re);
      code.store(after(address, gap), value.im);
    },
  };
}

/** Four scattered numbers: the two lanes of `re`, then those of `im`. */
export function lanePort(locate: (code: Routine, index: Index) => readonly Address[]): Port {
  return {
    load(code, index) {
      const [a, b, c, d] = locate(code, index);
      return { re: code.loadLanes(a, b), im: code.loadLanes(c, d) };
    },
    store(code, index, value) {
      const [a, b, c, d] = locate(code, index);
      code.storeLanes(value.re, a, b);
      code.storeLanes(value.im, c, d);
    },
  };
}

/** Applies `change` to what is read, and also to what is written. */
export function mapped(
  port: Port,
  change: (code: Routine, index: Index, held: Complex) => Complex,
): Port {
  return {
    load: (code, index) => hold(code, change(code, index, port.load(code, index))),
    store: (code, index, value) => port.store(code, index, change(code, index, hold(code, value))),
  };
}

export function swapped(port: Port): Port {
  return mapped(port, (_code, _index, z) => swapParts(z));
}

/** Times the real numbers in a table. */
export function scaledBy(port: Port, table: number): Port {
  return mapped(port, (code, index, z) =>
    scaled(z, code.loadSplat(elementOf(code, table, DOUBLE_BYTES, index))),
  );
}

/** Times the complex numbers in a table. */
export function rotatedBy(port: Port, table: number): Port {
  return mapped(port, (code, index, z) => {
    const factor = elementOf(code, table, 2 * DOUBLE_BYTES, index);
    const [re, im] = [factor, after(factor, DOUBLE_BYTES)].map((part) => code.loadSplat(part));
    return product(z, { re, im });
  });
}

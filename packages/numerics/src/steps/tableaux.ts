/** An explicit Runge-Kutta method. Row i of `a` has i entries, and its sum is the node cᵢ. */
export interface Tableau {
  readonly order: number;
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
  readonly c: readonly number[];
  /** The weights of an embedded method, one order lower. */
  readonly embedded?: readonly number[];
  /** The longest stable step for y′ = −y. */
  readonly stabilityLimit: number;
}

const euler: Tableau = { order: 1, a: [[]], b: [1], c: [0], stabilityLimit: 2 };

/** The explicit trapezoidal rule, also known as SSP-RK2. It is not the midpoint rule. */
const heun: Tableau = { order: 2, a: [[], [1]], b: [1 / 2, 1 / 2], c: [0, 1], stabilityLimit: 2 };

const rk4: Tableau = {
  order: 4,
  a: [[], [1 / 2], [0, 1 / 2], [0, 0, 1]],
  b: [1 / 6, 1 / 3, 1 / 3, 1 / 6],
  c: [0, 1 / 2, 1 / 2, 1],
  stabilityLimit: 2.785,
};

/** Dormand and Prince (1980). Its last stage is the result, and so the next step's first. */
const dormandPrince: Tableau = {
  order: 5,
  a: [
    [],
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
  ],
  b: [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
  c: [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1],
  embedded: [5179 / 57600, 0, 7571 / 16695, 393 / 640, -92097 / 339200, 187 / 2100, 1 / 40],
  stabilityLimit: 3.306,
};

/** Cash and Karp (1990). Its last two nodes are not in order. */
const cashKarp: Tableau = {
  order: 5,
  a: [
    [],
    [1 / 5],
    [3 / 40, 9 / 40],
    [3 / 10, -9 / 10, 6 / 5],
    [-11 / 54, 5 / 2, -70 / 27, 35 / 27],
    [1631 / 55296, 175 / 512, 575 / 13824, 44275 / 110592, 253 / 4096],
  ],
  b: [37 / 378, 0, 250 / 621, 125 / 594, 0, 512 / 1771],
  c: [0, 1 / 5, 3 / 10, 3 / 5, 1, 7 / 8],
  embedded: [2825 / 27648, 0, 18575 / 48384, 13525 / 55296, 277 / 14336, 1 / 4],
  stabilityLimit: 3.734,
};

export const tableaux = { euler, heun, rk4, dormandPrince, cashKarp } as const;

/** A Runge-Kutta method for each part of v′ = Lv + N. Stage 0 is the current state. */
export interface AdditiveTableau {
  readonly order: number;
  readonly c: readonly number[];
  /** For L. Row i has i + 1 entries, and the last is not 0 except in row 0. */
  readonly implicit: Part;
  /** For N. Row i has i entries. */
  readonly explicit: Part;
  /** Row i holds the coefficients of θ, θ², … in the weight bᵢ(θ) that both parts share. */
  readonly dense?: readonly (readonly number[])[];
  /** The longest stable step for L = 0 and N = −v. */
  readonly stabilityLimit: number;
}

interface Part {
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
  /** The weights of an embedded method, one order lower. */
  readonly embedded?: readonly number[];
}

/** Backward Euler for L, forward Euler for N. */
export const imexEuler: AdditiveTableau = {
  order: 1,
  c: [0, 1],
  implicit: { a: [[0], [0, 1]], b: [0, 1] },
  explicit: { a: [[], [1]], b: [1, 0] },
  stabilityLimit: 2,
};

/**
 * Lawson and Morris (1978): twice the result of two IMEX Euler half steps (stages 1 and 2), less
 * that of a whole one (stage 3). The half steps alone are the embedded method.
 */
export const lawsonMorris: AdditiveTableau = {
  order: 2,
  c: [0, 1 / 2, 1, 1],
  implicit: {
    a: [[0], [0, 1 / 2], [0, 1 / 2, 1 / 2], [0, 0, 0, 1]],
    b: [0, 1, 1, -1],
    embedded: [0, 1 / 2, 1 / 2, 0],
  },
  explicit: {
    a: [[], [1 / 2], [1 / 2, 1 / 2], [1, 0, 0]],
    b: [0, 1, 0, 0],
    embedded: [1 / 2, 1 / 2, 0, 0],
  },
  stabilityLimit: 2,
};

/** Ascher, Ruuth and Spiteri (1997), scheme (4,4,3). L-stable; its last stage is the result. */
export const ars443: AdditiveTableau = {
  order: 3,
  c: [0, 1 / 2, 2 / 3, 1 / 2, 1],
  implicit: {
    a: [
      [0],
      [0, 1 / 2],
      [0, 1 / 6, 1 / 2],
      [0, -1 / 2, 1 / 2, 1 / 2],
      [0, 3 / 2, -3 / 2, 1 / 2, 1 / 2],
    ],
    b: [0, 3 / 2, -3 / 2, 1 / 2, 1 / 2],
  },
  explicit: {
    a: [[], [1 / 2], [11 / 18, 1 / 18], [5 / 6, -5 / 6, 1 / 2], [1 / 4, 7 / 4, 3 / 4, -7 / 4]],
    b: [1 / 4, 7 / 4, 3 / 4, -7 / 4, 0],
  },
  stabilityLimit: 2.14,
};

const ARK4_WEIGHTS = {
  b: [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, 1 / 4],
  embedded: [
    4586570599 / 29645900160,
    0,
    178811875 / 945068544,
    814220225 / 1159782912,
    -3700637 / 11593932,
    61727 / 225920,
  ],
};

/** Kennedy and Carpenter (2003), ARK4(3)6L[2]SA, with its dense output of order 3. */
export const ark4: AdditiveTableau = {
  order: 4,
  c: [0, 1 / 2, 83 / 250, 31 / 50, 17 / 20, 1],
  implicit: {
    ...ARK4_WEIGHTS,
    a: [
      [0],
      [1 / 4, 1 / 4],
      [8611 / 62500, -1743 / 31250, 1 / 4],
      [5012029 / 34652500, -654441 / 2922500, 174375 / 388108, 1 / 4],
      [
        15267082809 / 155376265600,
        -71443401 / 120774400,
        730878875 / 902184768,
        2285395 / 8070912,
        1 / 4,
      ],
      ARK4_WEIGHTS.b,
    ],
  },
  explicit: {
    ...ARK4_WEIGHTS,
    a: [
      [],
      [1 / 2],
      [13861 / 62500, 6889 / 62500],
      [
        -116923316275 / 2393684061468,
        -2731218467317 / 15368042101831,
        9408046702089 / 11113171139209,
      ],
      [
        -451086348788 / 2902428689909,
        -2682348792572 / 7519795681897,
        12662868775082 / 11960479115383,
        3355817975965 / 11060851509271,
      ],
      [
        647845179188 / 3216320057751,
        73281519250 / 8382639484533,
        552539513391 / 3454668386233,
        3354512671639 / 8306763924573,
        4040 / 17871,
      ],
    ],
  },
  dense: [
    [6943876665148 / 7220017795957, -54480133 / 30881146, 6818779379841 / 7100303317025],
    [0, 0, 0],
    [7640104374378 / 9702883013639, -11436875 / 14766696, 2173542590792 / 12501825683035],
    [-20649996744609 / 7521556579894, 174696575 / 18121608, -31592104683404 / 5083833661969],
    [8854892464581 / 2390941311638, -12120380 / 966161, 61146701046299 / 7138195549469],
    [-11397109935349 / 6675773540249, 3843 / 706, -17219254887155 / 4939391667607],
  ],
  stabilityLimit: 4.23,
};

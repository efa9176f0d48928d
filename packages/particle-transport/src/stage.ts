// The stage that both schemes of Crevat and Filbet are made of: their eqs. 2.12-2.13, rearranged so
// that nothing is divided by ε². With the base state Yⁿ, an evaluation state Ŷ and a length h,
//
//     C    = D(ρV̂_M) − V̂_M Dρ
//     V_p* = V̂_M + ε² [V_pⁿ − V̂_M + h (F(V̂_p, Ŵ_p) + C)] / (ε² + h𝓛ρ)
//     W_p* = W_pⁿ + h G(V_p*, Ŵ_p)
//     V_M* = V_Mⁿ + h [mean of F(V_p*, Ŵ_p) + C]
//
// where F is the coupled field's equation, and G those of the other fields W.
import type { Expression } from '@nagumo/core';
import { add, apply, divide, multiply, substitute, subtract, symbol } from '@nagumo/equations';
import { inSequence, type Pass, type Writing } from '@nagumo/numerics/internal';
import type { Medium } from './medium.js';

/** Writes into `result`. The time is that of the evaluation state. */
export type Stage = (t: number, h: number, base: Float64Array, result: Float64Array) => void;

/** The places of the states among a pass's vectors. */
const BASE = 0;
const RESULT = 1;

/** For an entry of the state: its evaluation value, and what is stored of its stage value. */
interface Combination {
  evaluated(base: Expression, result: Expression): Expression;
  stored(stage: Expression, base: Expression, result: Expression): Expression;
}

const combinations = {
  /** Evaluated at Yⁿ, it leaves Y₁. */
  first: { evaluated: (base) => base, stored: (stage) => stage },
  /** It finds Y₁ in the result, is evaluated at 2Y₁ − Yⁿ, and leaves Y₁ + Y₂ − Yⁿ. */
  second: {
    evaluated: (base, result) => subtract(multiply(2, result), base),
    stored: (stage, base, result) => add(result, subtract(stage, base)),
  },
} satisfies Record<string, Combination>;

export type StageKind = keyof typeof combinations;

/** Particles that share a pass over the nodes, and so the traffic of the arrays common to all. */
const GROUP = 4;

const STEP = '#h';
const RANGE_SQUARED = '#range²';
const SCALARS = [STEP, RANGE_SQUARED];

/** Values at the nodes that all particles share within a stage. */
interface Shared {
  /** V̂_M. */
  readonly macro: Float64Array;
  /** ρV̂_M, then D of that, then C. */
  readonly coupling: Float64Array;
  /** ε²/(ε² + h𝓛ρ): the share of a particle's distance from V̂_M that the stage leaves. */
  readonly kept: Float64Array;
}

/** Finds what the particles share, and adds hC to V_M. Empty nodes are not coupled. */
function couplingPass(medium: Medium, shared: Shared, combination: Combination): Pass {
  const { scope, shape } = medium.layout;
  const offset = medium.macroOffset;
  const at = (from: Float64Array): Expression => scope.read({ from });
  const [base, result] = [BASE, RESULT].map((from) => scope.read({ from, offset }));
  const [h, rangeSquared] = SCALARS.map(symbol);
  const density = at(medium.density.values);

  const macro = combination.evaluated(base, result);
  const weigh = scope.compile(shape, [
    { to: shared.macro, formula: macro },
    { to: shared.coupling, formula: multiply(density, macro) },
  ]);

  const isPopulated = apply('less', 0, density);
  const drain = multiply(at(shared.macro), at(medium.operatedDensity));
  const coupling = apply('if', isPopulated, subtract(at(shared.coupling), drain), 0);
  const kept = divide(rangeSquared, add(rangeSquared, multiply(h, at(medium.seenDensity))));
  const advanced = combination.stored(add(base, multiply(h, coupling)), base, result);
  const couple = scope.compile(
    shape,
    [
      { to: shared.coupling, formula: coupling },
      { to: shared.kept, formula: apply('if', isPopulated, kept, 1) },
      { to: RESULT, offset, formula: advanced },
    ],
    SCALARS,
  );
  return inSequence([weigh, () => medium.applyOperator(shared.coupling), couple]);
}

/** Advances so many particles from the start of its vectors, and adds their share of hF to V_M, its state. */
function groupPass(medium: Medium, shared: Shared, combination: Combination, count: number): Pass {
  const { layout, coupled, network } = medium;
  const { scope, problem, cells, shape } = layout;
  const [macro, coupling, kept] = [shared.macro, shared.coupling, shared.kept].map((from) =>
    scope.read({ from }),
  );
  const h = symbol(STEP);
  const names = problem.fields.map(({ name }) => name);
  const rateOf = (field: number, values: readonly Expression[]): Expression =>
    layout.atNodes(
      substitute(problem.fields[field].equation, (name) => values[names.indexOf(name)]),
    );

  const writings: Writing[] = [];
  const rates: Expression[] = [];
  for (let particle = 0; particle < count; particle++) {
    const offsets = names.map((_, field) => particle * layout.size + field * cells);
    const base = offsets.map((offset) => scope.read({ from: BASE, offset }));
    const result = offsets.map((offset) => scope.read({ from: RESULT, offset }));
    const evaluated = base.map((value, field) => combination.evaluated(value, result[field]));

    const drive = multiply(h, add(rateOf(coupled, evaluated), coupling));
    const potential = add(macro, multiply(kept, add(subtract(base[coupled], macro), drive)));
    const relaxed = evaluated.with(coupled, potential);
    rates.push(rateOf(coupled, relaxed));
    offsets.forEach((offset, field) => {
      const stage =
        field === coupled ? potential : add(base[field], multiply(h, rateOf(field, relaxed)));
      const formula = combination.stored(stage, base[field], result[field]);
      writings.push({ to: RESULT, offset, formula });
    });
  }
  const gain = multiply(divide(h, network.particles), add(...rates));
  writings.push({ to: 'state', formula: add(scope.read({ from: 'state' }), gain) });
  return scope.compile(shape, writings, SCALARS);
}

/** The parts of a state that the passes are given. They are kept, so that a step allocates nothing. */
function viewCache(
  medium: Medium,
  starts: readonly number[],
): (state: Float64Array) => { macro: Float64Array; groups: Float64Array[] } {
  const known = new WeakMap<Float64Array, { macro: Float64Array; groups: Float64Array[] }>();
  return (state) => {
    let views = known.get(state);
    if (!views) {
      const groups = starts.map((start, group) =>
        state.subarray(
          start * medium.layout.size,
          (starts[group + 1] ?? medium.network.particles) * medium.layout.size,
        ),
      );
      known.set(state, (views = { macro: medium.macroOf(state), groups }));
    }
    return views;
  };
}

export function stageCompiler(medium: Medium): (kind: StageKind) => Stage {
  const { layout, network } = medium;
  const allocate = (): Float64Array => layout.scope.backend.allocate(layout.cells);
  const shared: Shared = { macro: allocate(), coupling: allocate(), kept: allocate() };
  const starts = Array.from({ length: Math.ceil(network.particles / GROUP) }, (_, g) => g * GROUP);
  const counts = starts.map((start) => Math.min(GROUP, network.particles - start));
  const viewsOf = viewCache(medium, starts);
  const scalars = Float64Array.of(NaN, network.range ** 2);

  return (kind) => {
    const combination: Combination = combinations[kind];
    const couple = couplingPass(medium, shared, combination);
    const byCount = new Map<number, Pass>();
    const passes = counts.map((count) => {
      const pass = byCount.get(count) ?? groupPass(medium, shared, combination, count);
      byCount.set(count, pass);
      return pass;
    });
    const vectors: Float64Array[] = [];
    return (t, h, base, result) => {
      scalars[0] = h;
      vectors[BASE] = base;
      vectors[RESULT] = result;
      couple(t, base, vectors, scalars);
      const from = viewsOf(base);
      const to = viewsOf(result);
      for (let group = 0; group < passes.length; group++) {
        vectors[BASE] = from.groups[group];
        vectors[RESULT] = to.groups[group];
        passes[group](t, to.macro, vectors, scalars);
      }
    };
  };
}

// WGSL promises little of its own functions: sin may be off by 2⁻¹¹, atan by 4096 units in the last
// place, and an argument outside the domain may give any number at all. These are built from
// arithmetic instead, and find NaN by its bits. The function for the operation `f` is `f_of`.
import { literal, polynomial, remainder } from './literals.js';

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

const logic = (): string => `
fn from_bits(bits: u32) -> f32 { return bitcast<f32>(bits); }
fn magnitude_bits(x: f32) -> u32 { return bitcast<u32>(x) & 0x7fffffffu; }
fn not_a_number() -> f32 { return from_bits(0x7fc00000u); }
fn infinity() -> f32 { return from_bits(0x7f800000u); }
fn is_nan(x: f32) -> bool { return magnitude_bits(x) > 0x7f800000u; }
fn is_finite(x: f32) -> bool { return magnitude_bits(x) < 0x7f800000u; }
fn is_true(x: f32) -> bool { return magnitude_bits(x) != 0u; }
fn is_negative(x: f32) -> bool { return bitcast<i32>(x) < 0; }
fn with_sign_of(x: f32, size: f32) -> f32 { return select(size, -size, is_negative(x)); }

fn min_of(a: f32, b: f32) -> f32 { return select(min(a, b), a + b, is_nan(a) || is_nan(b)); }
fn max_of(a: f32, b: f32) -> f32 { return select(max(a, b), a + b, is_nan(a) || is_nan(b)); }
fn sign_of(x: f32) -> f32 { return select(sign(x), x, is_nan(x)); }
fn mod_of(a: f32, b: f32) -> f32 { return a - b * floor(a / b); }
fn round_of(x: f32) -> f32 {
  let whole = floor(abs(x));
  return with_sign_of(x, select(whole, whole + 1, abs(x) - whole >= 0.5));
}
fn sqrt_of(x: f32) -> f32 {
  if (x < 0) { return not_a_number(); }
  return select(x, sqrt(x), x > 0 && is_finite(x));
}`;

/** All from Taylor's series of (eˣ − 1)/x on [−1, 1]. */
const exponentials = (): string => `
fn exprel_series(x: f32) -> f32 { return ${polynomial('x', 11, (k) => 1 / factorial(k + 1))}; }
fn two_to_the(n: i32) -> f32 { return bitcast<f32>((n + 127) << 23); }
fn exp_of(given: f32) -> f32 {
  if (is_nan(given)) { return given; }
  let x = clamp(given, -105, 89);
  let n = round(x * ${literal(Math.LOG2E)});
  let r = ${remainder('x', 'n', Math.LN2, [15])};
  let half = i32(n) >> 1;
  return (1 + r * exprel_series(r)) * two_to_the(half) * two_to_the(i32(n) - half);
}
fn expm1_of(x: f32) -> f32 {
  if (abs(x) < 1) { return x * exprel_series(x); }
  return exp_of(x) - 1;
}
fn exprel_of(x: f32) -> f32 {
  if (abs(x) < 1) { return exprel_series(x); }
  return (exp_of(x) - 1) / x;
}
fn cosh_of(x: f32) -> f32 {
  let root = exp_of(0.5 * abs(x));
  return 0.5 * root * root + 0.5 / (root * root);
}
fn sinh_of(x: f32) -> f32 {
  if (abs(x) > 10) { return with_sign_of(x, cosh_of(x)); }
  let e = expm1_of(abs(x));
  return with_sign_of(x, 0.5 * (e + e / (e + 1)));
}
fn tanh_of(x: f32) -> f32 {
  let e = expm1_of(-2 * abs(x));
  return with_sign_of(x, -e / (e + 2));
}`;

/** log(1 + x) = 2 atanh(x/(2 + x)). Small whole powers are found by repeated squaring. */
const logarithms = (): string => `
fn log1p_series(x: f32) -> f32 {
  let s = x / (2 + x);
  let s2 = s * s;
  return s * (${polynomial('s2', 8, (k) => 2 / (2 * k + 1))});
}
fn log_of(x: f32) -> f32 {
  if (x < 0) { return not_a_number(); }
  if (!is_finite(x)) { return x; }
  if (x < 0x1p-126f) { return -infinity(); }
  let exponent = (bitcast<i32>(x) - bitcast<i32>(${literal(Math.SQRT1_2)})) >> 23;
  let mantissa = bitcast<f32>(bitcast<i32>(x) - (exponent << 23));
  return f32(exponent) * ${literal(Math.LN2)} + log1p_series(mantissa - 1);
}
fn log1p_of(x: f32) -> f32 {
  if (abs(x) < 0.5) { return log1p_series(x); }
  return log_of(1 + x);
}
fn power_of(a: f32, b: f32) -> f32 {
  let is_whole = floor(b) == b;
  if (is_whole && abs(b) <= 16) {
    var product = 1f;
    var square = a;
    for (var bits = u32(abs(b)); bits > 0u; bits >>= 1u) {
      if ((bits & 1u) == 1u) { product *= square; }
      square *= square;
    }
    return select(product, 1 / product, b < 0);
  }
  if (a < 0 && is_finite(a) && !is_whole) { return not_a_number(); }
  let size = exp_of(b * log_of(abs(a)));
  let is_odd = is_whole && floor(0.5 * b) != 0.5 * b;
  return select(size, with_sign_of(a, size), is_odd);
}`;

/** From 2²³ on, neighbouring numbers are a radian apart or more, so an angle has no sine. */
const waves = (): string => `
fn turned_sine(x: f32, quarter_turns: i32) -> f32 {
  if (magnitude_bits(x) >= bitcast<u32>(0x1p23f)) { return not_a_number(); }
  let n = round(x * ${literal(2 / Math.PI)});
  let r = ${remainder('x', 'n', Math.PI / 2, [8, 11, 11])};
  let q = -r * r;
  let sine = r * (${polynomial('q', 5, (k) => 1 / factorial(2 * k + 1))});
  let cosine = ${polynomial('q', 6, (k) => 1 / factorial(2 * k))};
  let quadrant = i32(n) + quarter_turns;
  let value = select(sine, cosine, (quadrant & 1) == 1);
  return select(value, -value, (quadrant & 2) == 2);
}
fn sin_of(x: f32) -> f32 { return turned_sine(x, 0); }
fn cos_of(x: f32) -> f32 { return turned_sine(x, 1); }
fn tan_of(x: f32) -> f32 { return sin_of(x) / cos_of(x); }`;

/** The series serves within π/8 of the angles 0, π/4 and π/2. */
const angles = (): string => `
fn atan_series(x: f32) -> f32 {
  let q = -x * x;
  return x * (${polynomial('q', 9, (k) => 1 / (2 * k + 1))});
}
fn atan_of(x: f32) -> f32 {
  let a = abs(x);
  if (a < ${literal(Math.SQRT2 - 1)}) { return atan_series(x); }
  if (a > ${literal(Math.SQRT2 + 1)}) {
    return with_sign_of(x, ${literal(Math.PI / 2)} - atan_series(1 / a));
  }
  return with_sign_of(x, ${literal(Math.PI / 4)} + atan_series((a - 1) / (a + 1)));
}
fn atan2_of(y: f32, x: f32) -> f32 {
  var slope = abs(y / x);
  if (abs(y) == abs(x)) { slope = f32(is_true(y)); }
  let angle = atan_of(slope);
  return with_sign_of(y, select(angle, ${literal(Math.PI)} - angle, is_negative(x)));
}
fn asin_of(x: f32) -> f32 { return atan2_of(x, sqrt_of((1 - x) * (1 + x))); }
fn acos_of(x: f32) -> f32 { return atan2_of(sqrt_of((1 - x) * (1 + x)), x); }`;

/** Taylor's series below 1, and then Laplace's continued fraction for erfc. */
const errorFunction = (): string => `
fn erf_of(x: f32) -> f32 {
  let q = -x * x;
  let scale = ${literal(1 / Math.sqrt(Math.PI))};
  if (q > -1) {
    return scale * x * (${polynomial('q', 11, (k) => 2 / (factorial(k) * (2 * k + 1)))});
  }
  var fraction = abs(x);
  for (var k = 40; k > 0; k--) { fraction = abs(x) + 0.5 * f32(k) / fraction; }
  return with_sign_of(x, 1 - scale * exp_of(q) / fraction);
}`;

export function functionLibrary(): string {
  const parts = [logic, exponentials, logarithms, waves, angles, errorFunction];
  return parts.map((part) => part()).join('\n');
}

// Sums over paths. Four partial sums keep the processor busy; their order is fixed.

export function sum(values: Float64Array, from = 0, to = values.length): number {
  let [a, b, c, d] = [0, 0, 0, 0];
  let i = from;
  for (; i + 3 < to; i += 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (; i < to; i++) a += values[i];
  return a + b + (c + d);
}

/** Σ (x − x̄)(y − ȳ) */
export function sumOfProducts(
  x: Float64Array,
  xMean: number,
  y: Float64Array,
  yMean: number,
): number {
  let [even, odd] = [0, 0];
  let i = 0;
  for (; i + 1 < x.length; i += 2) {
    even += (x[i] - xMean) * (y[i] - yMean);
    odd += (x[i + 1] - xMean) * (y[i + 1] - yMean);
  }
  if (i < x.length) even += (x[i] - xMean) * (y[i] - yMean);
  return even + odd;
}

/** The means of (x − x̄)² and of (x − x̄)⁴. */
export function centralMoments(x: Float64Array, mean: number): [number, number] {
  let [second, fourth] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const square = (x[i] - mean) * (x[i] - mean);
    second += square;
    fourth += square * square;
  }
  return [second / x.length, fourth / x.length];
}

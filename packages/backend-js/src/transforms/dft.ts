import FFT from 'fft.js';

/** Complex numbers, each as its real part followed by its imaginary part. */
export type ComplexArray = Float64Array;

/** In place, without scaling: z[k] ← Σ z[j]·exp(−2πi·j·k/n). */
export type Dft = (line: ComplexArray) => void;

export function createDft(n: number): Dft {
  if (n === 1) return () => undefined;
  return (n & (n - 1)) === 0 ? powerOfTwoDft(n) : bluesteinDft(n);
}

/** exp(i·angle(j)) for j = 0 … n − 1. */
export function phases(n: number, angle: (j: number) => number): ComplexArray {
  const result = new Float64Array(2 * n);
  for (let j = 0; j < n; j++) {
    result[2 * j] = Math.cos(angle(j));
    result[2 * j + 1] = Math.sin(angle(j));
  }
  return result;
}

export function conjugate(line: ComplexArray): void {
  for (let j = 1; j < line.length; j += 2) line[j] = -line[j];
}

/** Multiplies as many leading entries of `line` as there are factors. */
export function multiply(line: ComplexArray, factors: ComplexArray): void {
  for (let j = 0; j < factors.length; j += 2) {
    const re = line[j];
    const im = line[j + 1];
    line[j] = re * factors[j] - im * factors[j + 1];
    line[j + 1] = re * factors[j + 1] + im * factors[j];
  }
}

function powerOfTwoDft(n: number): Dft {
  const fft = new FFT(n);
  const input = new Float64Array(2 * n);
  return (line) => {
    input.set(line);
    fft.transform(line, input);
  };
}

/**
 * Bluestein (1970): 2jk = j² + k² − (k − j)² turns the sum into a convolution with the conjugate of
 * the chirp exp(−πi·j²/n), which transforms of any length from 2n − 1 up can evaluate.
 */
function bluesteinDft(n: number): Dft {
  const paddedLength = 2 ** Math.ceil(Math.log2(2 * n - 1));
  const paddedDft = powerOfTwoDft(paddedLength);
  const chirp = phases(n, (j) => (-Math.PI * ((j * j) % (2 * n))) / n);

  const filter = new Float64Array(2 * paddedLength);
  for (let lag = 1 - n; lag < n; lag++) {
    const place = (lag + paddedLength) % paddedLength;
    filter[2 * place] = chirp[2 * Math.abs(lag)] / paddedLength;
    filter[2 * place + 1] = -chirp[2 * Math.abs(lag) + 1] / paddedLength;
  }
  paddedDft(filter);

  const padded = new Float64Array(2 * paddedLength);
  const head = padded.subarray(0, 2 * n);
  return (line) => {
    padded.fill(0).set(line);
    multiply(padded, chirp);
    paddedDft(padded);
    multiply(padded, filter);
    conjugate(padded);
    paddedDft(padded);
    conjugate(head);
    multiply(head, chirp);
    line.set(head);
  };
}

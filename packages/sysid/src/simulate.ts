import { NagumoError, type Recording } from '@nagumo/core';
import { Random } from '@nagumo/numerics/internal';

/** x″ − (growth + saturation·x² + quintic·x⁴) x′ + ω²x = √(2·noise) η, with ω = 2π·frequency. */
export interface OscillatorSpec {
  readonly frequency: number;
  /** A function of time makes a record that drifts. */
  readonly growth: number | ((time: number) => number);
  readonly saturation: number;
  readonly quintic?: number;
  readonly noise: number;
  /** Samples per unit of time. */
  readonly rate: number;
  readonly duration: number;
  /** The time that passes before the record starts; 200 periods unless given. */
  readonly transient?: number;
  /** x at the start of the transient, where x′ is 0; 1 unless given. */
  readonly initial?: number;
  readonly seed?: number;
}

const LEAST_STEPS_PER_PERIOD = 40;

/**
 * Strang splitting: half a step of exact rotation, damping and noise on x′, and the rotation again.
 * Euler-Maruyama would add about ω²h to the growth rate.
 */
export function simulateOscillator(spec: OscillatorSpec): Recording {
  const { frequency, growth, saturation, quintic = 0, noise, rate, duration } = spec;
  const { transient = 200 / frequency, initial = 1, seed = 0 } = spec;
  if (!(frequency > 0 && rate > 0 && duration > 0 && noise >= 0 && transient >= 0)) {
    const reason =
      'The frequency, rate and duration must be positive, and the noise and transient not negative.';
    throw new NagumoError('input', reason);
  }
  const growthAt = typeof growth === 'number' ? () => growth : growth;
  const omega = 2 * Math.PI * frequency;
  const stepsPerSample = Math.ceil((LEAST_STEPS_PER_PERIOD * frequency) / rate);
  const h = 1 / (rate * stepsPerSample);
  const [cos, sin] = [Math.cos((omega * h) / 2), Math.sin((omega * h) / 2)];
  const kick = Math.sqrt(2 * noise * h);
  const random = new Random(seed);

  const samples = new Float64Array(Math.round(duration * rate));
  let x = initial;
  let v = 0;
  for (let index = -Math.round(transient * rate); index < samples.length; index++) {
    if (!Number.isFinite(x)) {
      const reason = `The oscillator grew without bound by t = ${index / rate}.`;
      throw new NagumoError('computation', reason, { remedy: 'Make its saturation negative.' });
    }
    if (index >= 0) samples[index] = x;
    const linear = growthAt(Math.max(0, index / rate));
    for (let step = 0; step < stepsPerSample; step++) {
      const middle = cos * x + (sin / omega) * v;
      v = cos * v - sin * omega * x;
      const square = middle * middle;
      const gain = Math.exp(((linear + (saturation + quintic * square) * square) * h) / 2);
      v = gain * (gain * v + kick * random.normal());
      x = cos * middle + (sin / omega) * v;
      v = cos * v - sin * omega * middle;
    }
  }
  return { samples, rate };
}

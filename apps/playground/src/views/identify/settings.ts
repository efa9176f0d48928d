// The boxes that say how a recording is read, made and fitted.
import { NagumoError } from '@nagumo/core';
import type { RecordingRequest } from '@nagumo/io/browser';
import type { IdentifyOptions, OscillatorSpec } from '@nagumo/sysid';
import { element } from '../../page/dom.js';
import { labelled, numberIn, numberInput, toolbar } from '../common/controls.js';

const EXAMPLE = { frequency: 1, growth: 0.1, saturation: -0.1, noise: 0.5 };
const EXAMPLE_PERIODS = 10_000;
const SAMPLES_IN_A_PERIOD = 20;

/** The readers' advice names the command's flags, which are boxes here. */
export const inPageTerms = (message: string): string =>
  message
    .replace(/ --rate\b/g, ' the setting “Rate”')
    .replace(/ --column\b/g, ' the setting “Column”');

function valueOf(input: HTMLInputElement): number | undefined {
  const value = numberIn(input);
  if (!Number.isNaN(value)) return value;
  throw new NagumoError('input', `“${input.labels?.[0].textContent}” is not a number.`);
}

export class Settings {
  private readonly column = element('input', { type: 'text', placeholder: 'first' });
  private readonly rate = numberInput({ placeholder: 'the file’s' });
  private readonly scale = numberInput({ placeholder: '1' });
  private readonly stretch = ['start', 'end'].map((placeholder) => numberInput({ placeholder }));
  private readonly band = [0, 1].map(() => numberInput({ placeholder: 'auto' }));
  private readonly truth = Object.entries(EXAMPLE).map(([name, value]) => ({
    name,
    input: numberInput({ value }),
  }));

  readonly ofFile = toolbar(
    labelled('Column', this.column),
    labelled('Rate', this.rate),
    labelled('Scale', this.scale),
  );
  readonly ofExample = toolbar(...this.truth.map(({ name, input }) => labelled(name, input)));
  readonly ofFit = toolbar(
    labelled('Time from', this.stretch[0]),
    labelled('Time to', this.stretch[1]),
    labelled('Band from', this.band[0]),
    labelled('Band to', this.band[1]),
  );

  constructor(onChange: () => void) {
    for (const group of [this.ofFile, this.ofExample, this.ofFit])
      group.addEventListener('change', onChange);
  }

  /** What suited one recording would silently distort another. */
  clear(): void {
    for (const input of [this.column, this.rate, this.scale, ...this.stretch, ...this.band])
      input.value = '';
  }

  reading(): RecordingRequest {
    const column = this.column.value.trim() || undefined;
    return { column, rate: valueOf(this.rate), scale: valueOf(this.scale) };
  }

  example(seed: number): OscillatorSpec {
    const [frequency, growth, saturation, noise] = this.truth.map(({ name, input }) => {
      const value = valueOf(input);
      if (value === undefined) throw new NagumoError('input', `The example needs a ${name}.`);
      return value;
    });
    const sampling = {
      rate: SAMPLES_IN_A_PERIOD * frequency,
      duration: EXAMPLE_PERIODS / frequency,
    };
    return { frequency, growth, saturation, noise, ...sampling, seed };
  }

  options(): IdentifyOptions {
    const [[from, to], [low, high]] = [this.stretch.map(valueOf), this.band.map(valueOf)];
    if (low !== undefined && high !== undefined) return { from, to, band: [low, high] };
    if (low === high) return { from, to };
    throw new NagumoError('input', 'A band has two edges.', { remedy: 'Give both, or neither.' });
  }
}

import { definePlugin } from '@nagumo/core';
import { gridWaveforms } from './grid/providers.js';
import { relaxationIntegrators } from './integrators.js';

export const waveformRelaxation = definePlugin('waveform-relaxation', [
  ...relaxationIntegrators,
  ...gridWaveforms,
]);

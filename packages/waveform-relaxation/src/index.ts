import { definePlugin } from '@nagumo/core';
import { nonlinearSolvers } from './algebraic/providers.js';
import { relationWaveforms, unsplitIntegrator } from './constrained/providers.js';
import { gridWaveforms } from './grid/providers.js';
import { relaxationIntegrators } from './integrators.js';

export const waveformRelaxation = definePlugin('@nagumo/waveform-relaxation', [
  ...relaxationIntegrators,
  unsplitIntegrator,
  ...gridWaveforms,
  relationWaveforms,
  ...nonlinearSolvers,
]);

import { definePlugin } from '@nagumo/core';

export const waveformRelaxation = definePlugin('waveform-relaxation', []);

import { backend, defineCapability, type Provider, type Recording } from '@nagumo/core';
import { identify, prepare } from './identify.js';
import { samplersOn } from './model/sampler.js';
import type { IdentifyOptions } from './options.js';
import type { Identification, WindowResult } from './result.js';
import { transformsOn } from './signal/fourier.js';
import { fitWindows, stretchOf, type Windows } from './windows.js';

export interface Identifier {
  /** Throws a `NagumoError` if the record allows no fit. */
  fit(recording: Recording, options?: IdentifyOptions): Identification;
  /** Each window gets its own band, lags and fit. One that allows none gives the reason. */
  fitWindows(recording: Recording, windows: Windows, options?: IdentifyOptions): WindowResult[];
}

/** It needs no problem: `solver.build(identifier)`. */
export const identifier = defineCapability<Identifier>(
  'identifier',
  'a way to fit a model to a recording',
);

export const adjointFokkerPlanck: Provider<Identifier, undefined> = {
  provides: identifier,
  name: 'adjoint-fokker-planck',
  summary: 'Fits the moments of increments at finite lags (Lee, Kim and Park)',
  needs: [backend],
  check: () => ({ cost: 1, reason: 'it fits any drift and diffusion in one variable' }),
  create(context) {
    const compiler = context.get(backend);
    const tools = { transforms: transformsOn(compiler), samplers: samplersOn(compiler) };
    return {
      fit(recording, options = {}) {
        const model = prepare(recording, options);
        return identify(stretchOf(recording, options), model, options, tools);
      },
      fitWindows(recording, windows, options = {}) {
        const model = prepare(recording, options);
        return fitWindows(stretchOf(recording, options), windows, (window) =>
          identify(window, model, options, tools),
        );
      },
    };
  },
};

import { defineCapability } from '@nagumo/core';
import type { SplittingKind } from '../blocks.js';
import type { Waveforms } from './waveforms.js';

export interface WaveformFacts {
  /** Why a splitting cannot be used on these waveforms. */
  readonly refuses?: Partial<Record<SplittingKind, string>>;
  /** Whether a block holds the stiffness of its own node's derivatives, and so damps it. */
  readonly holdsStencilCentre: boolean;
}

/** Makes waveforms for a splitting, with room for a window of so many steps. */
export type WaveformMaker = (kind: SplittingKind, longestWindow: number) => Waveforms;

/** What relaxation needs of a problem differs with its space, so the resolver chooses this too. */
export const waveforms = defineCapability<WaveformMaker, WaveformFacts>(
  'waveforms',
  'waveforms to relax',
);

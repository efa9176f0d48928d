import type { Frame } from '@nagumo/core';
import type { ColourMapName } from '../raster/colour.js';

export interface Picture {
  /** A file name, such as `fields.png`. */
  readonly name: string;
  readonly description: string;
  readonly bytes: Uint8Array;
}

/** Takes the frames of a run in order, and keeps a bounded part of them to draw. */
export interface View {
  add(frame: Frame): void;
  /** At least one frame has been added. */
  draw(): Picture[];
}

export interface ViewOptions {
  readonly title: string;
  readonly fields: readonly string[];
  readonly colourMap: ColourMapName;
}

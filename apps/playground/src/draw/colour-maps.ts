import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
  schemeObservable10,
} from 'd3-scale-chromatic';

export const colourMaps = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  'blue-red': (share: number): string => interpolateRdBu(1 - share),
};

export type ColourMapName = keyof typeof colourMaps;

export const LEVELS = 256;

/** Reads "#rrggbb" and "rgb(r, g, b)". */
function channelsOf(colour: string): number[] {
  const isHexadecimal = colour.startsWith('#');
  const parts = colour.match(isHexadecimal ? /\w\w/g : /\d+/g) ?? [];
  return parts.map((part) => parseInt(part, isHexadecimal ? 16 : 10));
}

/** Each level's opaque colour, as a pixel of an `ImageData`. */
export function paletteOf(name: ColourMapName): Uint32Array {
  const bytes = new Uint8Array(4 * LEVELS);
  for (let level = 0; level < LEVELS; level++)
    bytes.set([...channelsOf(colourMaps[name](level / (LEVELS - 1))), 255], 4 * level);
  return new Uint32Array(bytes.buffer);
}

/** For lines. They show on both the light and the dark theme. */
export function seriesColour(index: number): string {
  return schemeObservable10[index % schemeObservable10.length];
}

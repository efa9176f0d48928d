import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateViridis,
  schemeCategory10,
} from 'd3-scale-chromatic';

/** 0xRRGGBB. */
export type Colour = number;

export const PAPER: Colour = 0xffffff;
export const INK: Colour = 0x222222;
export const FAINT_INK: Colour = 0x666666;
export const GRID_LINE: Colour = 0xe8e8e8;
/** For nodes outside a shaped domain. No colour map comes near it. */
export const NO_VALUE: Colour = 0xe0e0e0;

/** All are perceptually uniform, and run from dark to light. */
export type ColourMapName = 'viridis' | 'magma' | 'inferno' | 'plasma' | 'cividis';

const COLOUR_MAPS: Record<ColourMapName, (share: number) => string> = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
};

export function channelsOf(colour: Colour): [number, number, number] {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** Reads "#rrggbb" and "rgb(r, g, b)". */
function parseColour(text: string): Colour {
  if (text.startsWith('#')) return parseInt(text.slice(1), 16);
  const [red, green, blue] = text.slice('rgb('.length, -1).split(',').map(Number);
  return (red << 16) | (green << 8) | blue;
}

export function sampleColourMap(name: ColourMapName, levels: number): Colour[] {
  const interpolate = COLOUR_MAPS[name];
  return Array.from({ length: levels }, (_, level) =>
    parseColour(interpolate(level / (levels - 1))),
  );
}

export function seriesColour(index: number): Colour {
  return parseColour(schemeCategory10[index % schemeCategory10.length]);
}

export function mix(under: Colour, over: Colour, opacity: number): Colour {
  const weight = Math.round(opacity * 256);
  const rest = 256 - weight;
  const redAndBlue = ((under & 0xff00ff) * rest + (over & 0xff00ff) * weight) >>> 8;
  const green = ((under & 0x00ff00) * rest + (over & 0x00ff00) * weight) >>> 8;
  return (redAndBlue & 0xff00ff) | (green & 0x00ff00);
}

/** The tints that the smoothed edges of a colour take on paper. */
export function tintsOf(colour: Colour, count: number): Colour[] {
  return Array.from({ length: count }, (_, step) => mix(PAPER, colour, step / (count - 1)));
}

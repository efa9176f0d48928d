// The parts that we use of modules that ship no types.

declare module 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?inline' {
  const dataUrl: string;
  export default dataUrl;
}

declare module 'opentype.js/dist/opentype.mjs' {
  /** TrueType outlines have no cubic pieces. */
  export type PathCommand =
    | { type: 'M' | 'L'; x: number; y: number }
    | { type: 'Q'; x1: number; y1: number; x: number; y: number }
    | { type: 'Z' };
  export interface Glyph {
    advanceWidth: number;
    getPath(x: number, y: number, size: number): { commands: PathCommand[] };
  }
  export interface Font {
    unitsPerEm: number;
    charToGlyph(character: string): Glyph;
  }
  export function parse(bytes: ArrayBuffer, options: { lowMemory: boolean }): Font;
}

declare module 'gifenc/dist/gifenc.esm.js' {
  export interface FrameOptions {
    palette?: number[][];
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  export function nearestColorIndex(palette: number[][], colour: number[]): number;
}

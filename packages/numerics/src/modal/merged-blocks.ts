import type { ModeBlock } from '@nagumo/core';

/** Each block takes kernels of its own. Beyond this many, compiling them outweighs their use. */
const MOST_BLOCKS = 12;

/** Many blocks of width 1 as a single one that spans the modal vector; otherwise, as they are. */
export function mergedBlocks(blocks: readonly ModeBlock[], size: number): readonly ModeBlock[] {
  if (blocks.length <= MOST_BLOCKS || blocks.some(({ width }) => width > 1)) return blocks;
  const diagonal = new Float64Array(size);
  for (const { matrices, groups } of blocks) {
    for (const [start] of groups) diagonal.set(matrices, start);
  }
  return [{ modes: size, width: 1, matrices: diagonal, groups: [[0]] }];
}

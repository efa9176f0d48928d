import { NagumoError, suggestName, type OptionSpec, type Problem } from '@nagumo/core';

/** Groups of unknowns, by index, that are solved for together. Gauss-Seidel takes them in order. */
export type Blocks = readonly (readonly number[])[];

export const blocksOption: OptionSpec = {
  summary: 'unknowns that relaxation solves together: point, node, or groups as in "u v, w"',
  takes: 'string',
};

export const pointBlocks = (count: number): Blocks => Array.from({ length: count }, (_, i) => [i]);
export const oneBlock = (count: number): Blocks => [pointBlocks(count).flat()];

/** The blocks that `solver.blocks` asks for. Unknowns that it leaves out follow, each on its own. */
export function givenBlocks(problem: Problem, names: readonly string[]): Blocks | undefined {
  const text = problem.solver.blocks;
  if (typeof text !== 'string') return undefined;
  if (text === 'point') return pointBlocks(names.length);
  if (text === 'node') return oneBlock(names.length);

  const refuse = (reason: string, remedy: string): NagumoError =>
    new NagumoError('input', reason, { place: problem.places?.['solver.blocks'], remedy });
  const placed = new Set<number>();
  function indexOf(name: string): number {
    const index = names.indexOf(name);
    if (index < 0) {
      const remedy = suggestName(name, [...names, 'point', 'node']);
      throw refuse(`blocks names ${JSON.stringify(name)}, which is not an unknown.`, remedy);
    }
    if (placed.has(index)) throw refuse(`blocks names "${name}" twice.`, 'Keep one of them.');
    placed.add(index);
    return index;
  }
  const groups = text.split(',').map((group) => group.trim().split(/\s+/).map(indexOf));
  return [...groups, ...pointBlocks(names.length).filter(([index]) => !placed.has(index))];
}

export type SplittingKind = 'picard' | 'jacobi' | 'gauss-seidel';

/** Whether the equations of one block see the new values of another. */
export function seesNew(kind: SplittingKind, block: number, other: number): boolean {
  if (kind === 'picard') return false;
  return kind === 'jacobi' ? other === block : other <= block;
}

/** For each unknown, the index of its block. */
export function membership(blocks: Blocks): number[] {
  const blockOf: number[] = [];
  blocks.forEach((members, block) => members.forEach((unknown) => (blockOf[unknown] = block)));
  return blockOf;
}

// Formulas are followed by recursion, so a chain of them may be only so long.
import { fold } from '@nagumo/equations';
import type { Formulas } from './formulas.js';
import { chainTooLong, limits } from './limits.js';
import type { Declared, Names } from './names.js';

type Named = Declared<'fixed' | 'derived' | 'function'>;

const weightOf = ({ kind }: Named): number =>
  kind === 'function' ? limits.chain / limits.calls : 1;

export function checkChains(names: Names, formulas: Formulas): void {
  const named = new Set(names.ofKind('fixed', 'derived', 'function'));
  const lengths = new Map<Named, number>();

  function usedBy(declared: Named): Named[] {
    const used: Named[] = [];
    fold<void>(formulas.bodyOf(declared), (node) => {
      const found = 'name' in node ? (names.find(node.name) as Named) : undefined;
      if (found && named.has(found)) used.push(found);
    });
    return used;
  }

  /** Of the longest chain from here. `above` is the length of the one that led here. */
  function lengthOf(declared: Named, above: number): number {
    const own = weightOf(declared);
    if (above + (lengths.get(declared) ?? own) > limits.chain) throw chainTooLong(declared.name);
    const known = lengths.get(declared);
    if (known !== undefined) return known;
    lengths.set(declared, 0); // ends a cycle, which is refused later
    let below = 0;
    for (const used of usedBy(declared)) below = Math.max(below, lengthOf(used, above + own));
    lengths.set(declared, own + below);
    return own + below;
  }

  for (const declared of named) lengthOf(declared, 0);
}

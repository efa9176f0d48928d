// What each formula depends on, and formulas with their named parts written out.
import type { Expression } from '@nagumo/core';
import { fold, symbolsOf, withArguments } from '@nagumo/equations';
import type { Formulas } from './formulas.js';
import { limits, tooLarge } from './limits.js';
import { spellingOf, type Declared, type Names } from './names.js';
import { quoted, refusal, type Warnings } from './source.js';
import type { Declaration } from './statements.js';

type Named = Declared<'fixed' | 'derived' | 'function'>;

const isQuantity = (declared?: Declaration): declared is Declared<'fixed' | 'derived'> =>
  declared?.kind === 'fixed' || declared?.kind === 'derived';

export class Dependencies {
  private readonly direct = new Map<Declaration, Set<string>>();
  private readonly closures = new Map<Declaration, Set<string>>();
  private callsOpened = 0;

  constructor(
    private readonly names: Names,
    private readonly formulas: Formulas,
  ) {}

  /** The names that a tree reads, itself or in the functions that it calls. */
  reads(tree: Expression, args: readonly string[] = []): Set<string> {
    const found = new Set([...symbolsOf(tree)].filter((name) => !args.includes(name)));
    fold<void>(tree, (node) => {
      const called = node.kind === 'operator' ? this.names.find(node.name) : undefined;
      if (called?.kind === 'function') this.readBy(called).forEach((name) => found.add(name));
    });
    return found;
  }

  /** Those, and whatever the fixed and derived quantities among them depend on. */
  of(tree: Expression): Set<string> {
    return this.closure(this.reads(tree));
  }

  ofNamed(declared: Named): Set<string> {
    const known = this.closures.get(declared);
    if (known) return known;
    this.closures.set(declared, new Set()); // ends a cycle, which `checkOrder` refuses
    const found = this.closure(this.readBy(declared));
    this.closures.set(declared, found);
    return found;
  }

  /** Writes out the calls and the quantities that `opens` picks. */
  expand(
    tree: Expression,
    opens: (declared: Named, args: readonly Expression[]) => boolean,
  ): Expression {
    const opened = new Map<Declaration, Expression>();
    const within = (part: Expression, locals?: Map<string, Expression>): Expression =>
      fold<Expression>(part, (node, args) => {
        if (node.kind !== 'symbol' && node.kind !== 'operator') return withArguments(node, args);
        const local = node.kind === 'symbol' && locals?.get(node.name);
        if (local) return local;
        const declared = this.names.find(node.name);
        if (declared?.kind === 'function' && opens(declared, args)) {
          if (++this.callsOpened > limits.statements) throw tooLarge(declared.name);
          const given = declared.args.map((arg, i) => [spellingOf(arg), args[i]] as const);
          return within(this.formulas.bodyOf(declared), new Map(given));
        }
        if (!isQuantity(declared) || !opens(declared, [])) return withArguments(node, args);
        const body = opened.get(declared) ?? within(this.formulas.bodyOf(declared));
        opened.set(declared, body);
        return body;
      });
    return within(tree);
  }

  /**
   * XPPAUT computes these quantities in the order of the file, so one that is used too early has
   * its value from the evaluation before. That is the right one only for a constant, one step late.
   */
  checkOrder(changing: ReadonlySet<string>, warnings: Warnings): void {
    const varies = (name: string): boolean =>
      name === 't' || ['variable', 'wiener'].includes(this.names.find(name)?.kind ?? '');
    const quantities = [...this.names.ofKind('derived'), ...this.names.ofKind('fixed')];
    const positions = new Map(quantities.map(({ name }, index) => [spellingOf(name), index]));
    const usedEarlyBy = (index: number): number[] =>
      [...this.readBy(quantities[index])]
        .map((name) => positions.get(name) ?? -1)
        .filter((position) => position >= index);

    for (const [index, { kind, name }] of quantities.entries()) {
      const varying = kind === 'derived' && [...this.ofNamed(quantities[index])].find(varies);
      if (varying) {
        const reason = `The derived parameter ${quoted(name)} depends on "${varying}", which varies.`;
        throw refusal(name, reason, 'Remove the "!" if it should follow.');
      }
      for (const position of usedEarlyBy(index)) {
        const later = quantities[position];
        const inputs = [spellingOf(later.name), ...this.ofNamed(later)];
        const lags = (input: string): boolean => {
          const at = positions.get(input);
          return at === undefined
            ? varies(input) || changing.has(input)
            : usedEarlyBy(at).length > 0;
        };
        const early = `${quoted(name)} uses ${quoted(later.name)} before line ${later.name.place.line} defines it`;
        if (later.kind !== kind || inputs.some(lags)) {
          throw refusal(name, `${early}, so XPPAUT would use a stale value.`, 'Move that line up.');
        }
        if (kind === 'fixed')
          warnings.add(name, `${early}. XPPAUT's first aux values take it as 0.`);
      }
    }
  }

  private readBy(declared: Named): Set<string> {
    const args = declared.kind === 'function' ? declared.args.map(spellingOf) : [];
    const found = this.direct.get(declared) ?? this.reads(this.formulas.bodyOf(declared), args);
    this.direct.set(declared, found);
    return found;
  }

  private closure(direct: ReadonlySet<string>): Set<string> {
    const found = new Set(direct);
    for (const name of direct) {
      const declared = this.names.find(name);
      if (isQuantity(declared)) this.ofNamed(declared).forEach((inner) => found.add(inner));
    }
    return found;
  }
}

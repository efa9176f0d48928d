// Turns XPPAUT's formulas into trees. Sums and shifts are written out; the file's own names stay.
import type { Expression } from '@nagumo/core';
import {
  add,
  apply,
  constant,
  contains,
  evaluate,
  negate,
  symbol,
  symbolsOf,
} from '@nagumo/equations';
import { call, functions, infixes, randomFunctions, unsupportedFunctions } from './built-ins.js';
import { chainTooLong, limits, tooLarge } from './limits.js';
import { spellingOf, type Declared, type Names } from './names.js';
import { quoted, refusal, unsupported, type Snippet, type Warnings } from './source.js';
import type { Declaration } from './statements.js';
import { parseFormula, type Syntax } from './syntax.js';

/** Formulas may be only so deep, so long sums are added in groups. */
const TERMS_IN_A_GROUP = 100;

type WithBody = Declared<'variable' | 'fixed' | 'derived' | 'function'>;

interface Context {
  readonly args?: readonly Snippet[];
  /** The value of i′, within a sum. */
  readonly index?: number;
  readonly mayBeRandom?: boolean;
}

/** What a shift moves along. */
interface Row {
  readonly members: readonly Declaration[];
  readonly positions: ReadonlyMap<Declaration, number>;
  /** The positions that no shift may reach or pass. */
  readonly barriers: readonly number[];
}

/** Parameters lie in one row; variables in another, with the fixed quantities after them. */
function rowOf(names: Names, isParameter: boolean): Row {
  const members: Declaration[] = isParameter
    ? names.ofKind('parameter', 'derived', 'wiener')
    : [...names.ofKind('variable'), ...names.ofKind('fixed')];
  return {
    members,
    positions: new Map(members.map((member, position) => [member, position])),
    barriers: [...members.keys()].filter((at) => ['derived', 'wiener'].includes(members[at].kind)),
  };
}

const isSame = (a: Snippet, b: Snippet): boolean => a.text.toLowerCase() === b.text.toLowerCase();

function checkArity({ token, args }: Syntax, count: number): void {
  if (args.length === count) return;
  const wanted = `${count} argument${count === 1 ? '' : 's'}`;
  throw refusal(token, `${quoted(token)} takes ${wanted}, not ${args.length}.`);
}

export class Formulas {
  /** The parameters that fix the length of a sum or the reach of a shift. */
  readonly structural = new Set<Declaration>();
  private readonly bodies = new Map<Declaration, Expression>();
  private readonly underWay = new Set<Declaration>();
  private readonly summing = new Set<Declaration>();
  private readonly constants = new Map<Declaration, number>();
  private readonly rows = new Map<boolean, Row>();
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly names: Names,
    private readonly warnings: Warnings,
    readonly valueOf: (parameter: Declared<'parameter'>) => number,
  ) {}

  read(text: Snippet, context: Context = {}): Expression {
    return this.tree(parseFormula(text, this.warnings), context);
  }

  bodyOf(declared: WithBody): Expression {
    const known = this.bodies.get(declared);
    if (known) return known;
    if (this.underWay.has(declared)) {
      throw refusal(declared.name, `${quoted(declared.name)} is defined in terms of itself.`);
    }
    if (this.underWay.size > limits.calls) throw chainTooLong(declared.name);
    this.underWay.add(declared);
    const body = this.read(declared.body, declared.kind === 'function' ? declared : {});
    this.underWay.delete(declared);
    this.bodies.set(declared, body);
    return body;
  }

  /** Takes one step, a level further down. The caller comes up again. */
  private descend(at: Snippet): void {
    if (++this.steps > limits.steps) throw tooLarge(at);
    if (++this.depth <= limits.depth) return;
    const reason = `With all that it uses, this formula is more than ${limits.depth} operations deep.`;
    throw refusal(at, reason, 'Put brackets round groups of terms, and let nothing use itself.');
  }

  private tree(syntax: Syntax, context: Context): Expression {
    this.descend(syntax.token);
    const tree = this.node(syntax, context);
    this.depth--;
    return tree;
  }

  private node(syntax: Syntax, context: Context): Expression {
    const { kind, token, args } = syntax;
    if (kind === 'number') return constant(Number(token.text));
    if (kind === 'name') return this.value(token, context);
    if (kind === 'call') return this.call(syntax, context);
    const [a, b] = args.map((arg) => this.tree(arg, context));
    const infix = b && infixes.get(token.text);
    if (infix) return infix(a, b);
    return token.text === '-' ? negate(a) : apply('not', a);
  }

  private value(token: Snippet, { args = [], index }: Context): Expression {
    const word = token.text.toLowerCase();
    const argument = args.find((arg) => isSame(arg, token));
    if (argument) return symbol(spellingOf(argument));
    if (word === 't' || word === 'pi') return symbol(word);
    if (word === "i'") {
      if (index === undefined) throw refusal(token, `"i'" stands outside a sum.`);
      return constant(index);
    }
    const kinds = ['variable', 'parameter', 'fixed', 'derived', 'wiener'] as const;
    const { name } = this.names.require(token, 'a variable, parameter or fixed quantity', ...kinds);
    return symbol(spellingOf(name));
  }

  private call(syntax: Syntax, context: Context): Expression {
    const { token } = syntax;
    const word = token.text.toLowerCase();
    if (word === 'sum') return this.sum(syntax, context);
    if (word === 'shift') return this.shift(syntax, context);
    const args = (): Expression[] => syntax.args.map((arg) => this.tree(arg, context));
    if (this.names.find(word)?.kind !== 'function') {
      const builtIn = functions.get(word) ?? (context.mayBeRandom && randomFunctions.get(word));
      if (builtIn) {
        checkArity(syntax, builtIn.length);
        return builtIn(...args());
      }
      const feature = unsupportedFunctions.get(word);
      if (feature) throw unsupported(token, `${feature} (${word})`);
    }
    const declared = this.names.require(token, 'a function', 'function');
    checkArity(syntax, declared.args.length);
    this.bodyOf(declared);
    if (this.summing.has(declared)) this.noteSum(token, context);
    return call(spellingOf(declared.name), ...args());
  }

  /** XPPAUT has one index for all sums, so an inner sum spoils the outer one. */
  private noteSum(token: Snippet, { index }: Context): void {
    if (index !== undefined) throw unsupported(token, 'sums within sums');
    const innermost = [...this.underWay].at(-1);
    if (innermost) this.summing.add(innermost);
  }

  private sum(syntax: Syntax, context: Context): Expression {
    checkArity(syntax, 3);
    this.noteSum(syntax.token, context);
    const [first, last] = syntax.args.slice(0, 2).map((limit) => this.wholeNumber(limit, context));
    if (last - first > limits.steps) throw tooLarge(syntax.token);
    const groups: Expression[][] = [];
    for (let index = first; index <= last; index++) {
      if ((index - first) % TERMS_IN_A_GROUP === 0) groups.push([]);
      groups[groups.length - 1].push(this.tree(syntax.args[2], { ...context, index }));
    }
    return add(...groups.map((terms) => add(...terms)));
  }

  private shift(syntax: Syntax, context: Context): Expression {
    checkArity(syntax, 2);
    const { names } = this;
    const [{ kind, token }, distance] = syntax.args;
    const isArgument = (name: Snippet): boolean =>
      context.args?.some((arg) => isSame(arg, name)) ?? false;
    if (kind !== 'name' || isArgument(token))
      throw unsupported(token, 'shifts of anything but a declared name');
    const origin = names.require(
      token,
      'a variable or parameter',
      'variable',
      'fixed',
      'parameter',
    );
    const isParameter = origin.kind === 'parameter';
    const row = this.rows.get(isParameter) ?? rowOf(names, isParameter);
    this.rows.set(isParameter, row);
    const steps = this.wholeNumber(distance, context);
    const start = row.positions.get(origin) ?? NaN;
    const target: Declaration | undefined = row.members[start + steps];
    const isPassed = (barrier: number): boolean =>
      (barrier - start) * (barrier - start - steps) <= 0;
    if (!target || row.barriers.some(isPassed)) {
      throw refusal(syntax.token, `A shift of ${quoted(token)} by ${steps} leaves its array.`);
    }
    if (isArgument(target.name)) {
      const reason = `This shift reaches ${quoted(target.name)}, which is also an argument.`;
      throw refusal(syntax.token, reason, 'Rename the argument.');
    }
    return symbol(spellingOf(target.name));
  }

  private wholeNumber(syntax: Syntax, context: Context): number {
    return Math.trunc(this.constantValue(this.tree(syntax, context), syntax.token, context));
  }

  private constantValue(tree: Expression, at: Snippet, { args = [] }: Context): number {
    const varies = (): Error =>
      unsupported(at, 'sums and shifts whose limits depend on more than numbers and parameters');
    if (contains(tree, ({ kind }) => kind === 'operator')) throw varies();
    const scope: Record<string, number> = { pi: Math.PI };
    for (const name of symbolsOf(tree)) {
      const declared = this.names.find(name);
      if (args.some((arg) => spellingOf(arg) === name)) throw varies();
      if (declared?.kind === 'parameter') {
        this.structural.add(declared);
        scope[name] = this.valueOf(declared);
      } else if (declared?.kind === 'derived') {
        this.descend(at);
        scope[name] =
          this.constants.get(declared) ?? this.constantValue(this.bodyOf(declared), at, {});
        this.depth--;
        this.constants.set(declared, scope[name]);
      } else if (name !== 'pi') throw varies();
    }
    return evaluate(tree, scope);
  }
}

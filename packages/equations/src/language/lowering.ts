import type { Expression } from '@nagumo/core';
import { limits, tooDeep } from '../limits.js';
import { quote, refusal, type Origin } from '../origin.js';
import { constant, symbol } from '../tree/build.js';
import type { Budget } from './budget.js';
import type { Finisher } from './finisher.js';
import { constants } from './functions.js';
import { checkArity, notAFunction, notAValue, unknownFunction, unknownName } from './mistakes.js';
import { NameTable, type Declaration } from './names.js';
import { findBuiltIn, type BuiltIn } from './operators.js';
import { applySign, builtInSigns, compareChain } from './signs.js';
import { plainName } from './spelling.js';
import type { Syntax } from './syntax.js';
import type { Ingredient, Usage } from './usage.js';
import { asScalar, countScalars, listOf, mapScalars, type Value } from './values.js';

/** What all formulas of one problem share. */
export interface Model {
  readonly names: NameTable<Declaration>;
  readonly dimension: number;
  /** The domain is a morphology. */
  readonly isTree: boolean;
  readonly data: Map<string, Expression>;
  readonly budget: Budget;
  readonly finisher: Finisher;
  /** The definitions that some formula has used. */
  readonly used: Set<Declaration>;
  readonly valueOf: (tree: Expression, at: Origin) => number | undefined;
}

/** `null` is a value of unknown shape: an argument of a function that is checked but not called. */
type Lowered = Value | null;

interface Context {
  /** The formula being read, which may lie outside the definition being expanded. */
  readonly root: Origin;
  readonly locals?: NameTable<Lowered>;
  readonly depth: number;
}

type Of<Union, Kind> = Extract<Union, { kind: Kind }>;

const allKnown = (args: Lowered[]): args is Value[] => !args.includes(null);
const isCallable = (declared: Declaration): declared is Of<Declaration, 'function' | 'program'> =>
  declared.kind === 'function' || declared.kind === 'program';

/** Turns syntax into trees for one usage: looks names up, expands definitions and vectors. */
export class Lowering {
  /** Each name is expanded once, so its uses share their nodes and their random draws. */
  private readonly expanded = new Map<string, Lowered>();
  private streams = 0;

  constructor(
    private readonly model: Model,
    private readonly usage: Usage,
  ) {}

  scalar(syntax: Syntax, root: Origin): Expression {
    const value = this.lower(syntax, { root, depth: 0 });
    return asScalar(value as Value, root); // only `check` brings in unknown shapes
  }

  /** Finds the mistakes in a definition that show without its arguments. */
  check(definition: Of<Declaration, 'definition' | 'function'>): void {
    const names = definition.kind === 'function' ? definition.argumentNames : [];
    const args = names.map(() => null);
    this.expand(definition, definition.at, { root: definition.at, depth: 0 }, names, args);
  }

  private lower(syntax: Syntax, outer: Context): Lowered {
    const { root } = outer;
    this.model.budget.spend(1, root);
    if (outer.depth > limits.treeDepth + limits.chain) throw tooDeep(root);
    const context = { root, locals: outer.locals, depth: outer.depth + 1 };
    if (syntax.kind === 'tree') return syntax.tree;
    if (syntax.kind === 'name') return this.name(syntax, context);

    const args: Lowered[] = [];
    for (const arg of syntax.args) {
      const value = this.lower(arg, context);
      if (value) this.model.budget.spend(countScalars(value) - 1, root);
      args.push(value);
    }
    if (syntax.kind === 'call') return this.call(syntax, args, context);
    if (!allKnown(args)) return null;
    if (syntax.kind === 'list') return listOf(args, syntax.at);
    if (syntax.kind === 'comparison') return compareChain(syntax.signs, args, syntax.at);
    const name = builtInSigns.get(syntax.sign);
    const builtIn = name && findBuiltIn(name);
    if (builtIn) return this.callBuiltIn(builtIn, name, args, syntax.at, root);
    return applySign(syntax.sign, args, syntax.at);
  }

  private name({ name, at }: Of<Syntax, 'name'>, context: Context): Lowered {
    const { names } = this.model;
    // An argument hides a name spelled the same way, but not one that is only similar.
    const local = names.getExact(name) ? context.locals?.getExact(name) : context.locals?.get(name);
    if (local !== undefined) return local;

    const declared = names.get(name);
    if (declared && !isCallable(declared)) return this.declared(declared, at, context);
    const value = declared ? undefined : constants.get(plainName(name));
    if (value !== undefined) return constant(value);
    if (declared ?? findBuiltIn(name)) throw notAValue(name, at);
    throw unknownName(name, at, [...(context.locals?.names() ?? []), ...names.names()]);
  }

  private declared(declared: Declaration, at: Origin, context: Context): Lowered {
    const { name, kind } = declared;
    if (kind === 'field' || kind === 'axis' || kind === 'time') {
      this.require(kind, `the ${kind} ${quote(name)}`, at, context.root);
    }
    if (kind === 'data' || kind === 'quantity') {
      this.require('axis', `${quote(name)}, which varies with position`, at, context.root);
      this.model.used.add(declared);
      return this.model.data.get(name) as Expression;
    }
    let value = this.expanded.get(name);
    if (value === undefined) {
      const body =
        declared.kind === 'definition' ? declared.body : this.usage.meaningOf?.(name, at);
      value = body ? this.expand({ name, body }, at, context) : symbol(name);
      this.model.used.add(declared);
      this.expanded.set(name, value);
    }
    return value;
  }

  private expand(
    { name, body }: { name: string; body: Syntax },
    at: Origin,
    context: Context,
    argumentNames: readonly string[] = [],
    args: readonly Lowered[] = [],
  ): Lowered {
    const { budget, finisher } = this.model;
    const hold = (value: Lowered): Lowered => value && mapScalars(value, (e) => finisher.hold(e));
    const locals = new NameTable<Lowered>();
    argumentNames.forEach((argumentName, i) => locals.set(argumentName, hold(args[i])));
    return hold(budget.resolve(name, at, () => this.lower(body, { ...context, locals })));
  }

  private call(call: Of<Syntax, 'call'>, args: Lowered[], context: Context): Lowered {
    const { names } = this.model;
    const { name, at } = call;
    const declared = names.get(name);
    if (declared?.kind === 'function') {
      const { argumentNames } = declared;
      checkArity(call, [argumentNames.length, argumentNames.length]);
      this.model.used.add(declared);
      return this.expand(declared, at, context, argumentNames, args);
    }
    if (declared?.kind === 'program') {
      checkArity(call, [declared.arity ?? 0, declared.arity ?? Infinity]);
      if (!allKnown(args)) return null;
      const scalars = args.map((arg) => asScalar(arg, at));
      return { kind: 'function', evaluate: declared.evaluate, args: scalars };
    }
    const plain = plainName(name);
    const builtIn = findBuiltIn(plain);
    if (builtIn) {
      checkArity(call, builtIn.arity);
      return allKnown(args) ? this.callBuiltIn(builtIn, plain, args, at, context.root) : null;
    }
    const isValue = declared !== undefined || context.locals?.get(name) !== undefined;
    if (isValue || constants.has(plain)) throw notAFunction(name, at);
    const functionNames = names
      .values()
      .filter(isCallable)
      .map((f) => f.name);
    throw unknownFunction(name, at, functionNames);
  }

  private callBuiltIn(
    builtIn: BuiltIn,
    name: string,
    args: Value[],
    at: Origin,
    root: Origin,
  ): Value {
    const { dimension, isTree, finisher, valueOf } = this.model;
    const require = (ingredient: Ingredient): void =>
      this.require(ingredient, `${name}(…)`, at, root);
    return builtIn.build(args, {
      name,
      at,
      dimension,
      isTree,
      require,
      valueOf: (tree) => valueOf(tree, at),
      newStream: () => this.streams++,
      derive: (operand, axis, order) => {
        require(isTree ? 'nonlocal' : 'axis');
        return this.usage.allows.includes('nonlocal')
          ? finisher.gridDerivative(operand, axis, order, at)
          : finisher.exactDerivative(operand, axis, order, at);
      },
    });
  }

  private require(ingredient: Ingredient, what: string, at: Origin, root: Origin): void {
    if (this.usage.allows.includes(ingredient)) return;
    throw refusal(at, `${root.path} cannot depend on ${what}.`, this.usage.rule);
  }
}

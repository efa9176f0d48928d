import type { Expression } from '@nagumo/core';
import { quote, refusal, type Origin, type SourceText } from '../origin.js';
import { evaluate } from '../tree/evaluate.js';
import { contains, symbolsOf } from '../tree/walk.js';
import { Budget } from './budget.js';
import { Finisher } from './finisher.js';
import { Lowering, type Model } from './lowering.js';
import { declare, NameTable, type Declaration } from './names.js';
import { parseSyntax, type Syntax } from './syntax.js';
import { anyUsage, constantUsage, type Usage } from './usage.js';

/** The formulas of one problem. Declare every name first; then ask for trees and numbers. */
export class Compiler {
  readonly names = new NameTable<Declaration>();
  private readonly model: Model;
  private readonly lowerings = new Map<Usage, Lowering>();
  private readonly parameterValues = new Map<string, number>();

  constructor(dimension: number, isTree = false) {
    const budget = new Budget();
    const finisher = new Finisher(budget, (name) => this.names.getExact(name)?.kind === 'field');
    const valueOf = (lowered: Expression, at: Origin): number | undefined => {
      const tree = finisher.finish(lowered, at);
      finisher.spendOnWalk(tree, at);
      return contains(tree, (node) => this.varies(node)) ? undefined : this.evaluate(tree, at);
    };
    this.model = {
      names: this.names,
      dimension,
      isTree,
      budget,
      finisher,
      used: new Set(),
      data: new Map(),
      valueOf,
    };
  }

  declare(declaration: Declaration): void {
    declare(this.names, declaration);
  }

  /** Gives declared data its tree, before any formula in position is read. */
  bind(name: string, tree: Expression): void {
    this.model.data.set(name, tree);
  }

  /** The tree of the data of this name, if there is any. It then counts as used. */
  useData(name: string): Expression | undefined {
    const declared = this.names.getExact(name);
    if (declared?.kind === 'data') this.model.used.add(declared);
    return this.model.data.get(name);
  }

  /** In the order declared. */
  namesOf(...kinds: Declaration['kind'][]): string[] {
    const declarations = this.names.values().filter(({ kind }) => kinds.includes(kind));
    return declarations.map(({ name }) => name);
  }

  parse(source: SourceText): Syntax {
    return parseSyntax(source, (at) => this.model.budget.spend(1, at));
  }

  /** Parameters stay symbols. */
  tree(syntax: Syntax, usage: Usage, at: Origin): Expression {
    return this.model.finisher.finish(this.lowering(usage).scalar(syntax, at), at);
  }

  number(syntax: Syntax, at: Origin): number {
    const value = this.evaluate(this.tree(syntax, constantUsage, at), at);
    if (Number.isFinite(value)) return value;
    const remedy = 'Check the parameters that it uses.';
    throw refusal(at, `${at.path} comes to ${value}, not to a finite number.`, remedy);
  }

  /** With the parameters' values, and these for any other symbols. */
  evaluate(tree: Expression, at: Origin, others: Record<string, number> = {}): number {
    this.model.finisher.spendOnWalk(tree, at);
    const scope = { ...others };
    for (const name of symbolsOf(tree)) scope[name] ??= this.parameter(name);
    return evaluate(tree, scope);
  }

  parameter(name: string): number {
    const declared = this.names.getExact(name);
    if (declared?.kind !== 'parameter') throw new RangeError(`${name} is not a parameter`);
    const { body, at } = declared;
    const value =
      this.parameterValues.get(name) ??
      this.model.budget.resolve(name, at, () => this.number(body, at));
    this.parameterValues.set(name, value);
    return value;
  }

  /** Data that no formula uses would be dropped unnoticed. */
  checkUnusedData(): void {
    for (const declared of this.names.values()) {
      if (declared.kind !== 'data' || this.model.used.has(declared)) continue;
      const remedy = 'Use its name in a formula, or remove it.';
      throw refusal(declared.at, `Nothing uses the data ${quote(declared.name)}.`, remedy);
    }
  }

  /** A mistake in a definition is refused even if nothing uses it. */
  checkUnusedDefinitions(): void {
    for (const declared of this.names.values()) {
      if (this.model.used.has(declared)) continue;
      if (declared.kind === 'definition' || declared.kind === 'function') {
        this.lowering(anyUsage).check(declared);
      }
    }
  }

  private varies(node: Expression): boolean {
    if (node.kind === 'symbol') return this.names.getExact(node.name)?.kind !== 'parameter';
    return node.kind === 'derivative' || node.kind === 'operator';
  }

  private lowering(usage: Usage): Lowering {
    const lowering = this.lowerings.get(usage) ?? new Lowering(this.model, usage);
    this.lowerings.set(usage, lowering);
    return lowering;
  }
}

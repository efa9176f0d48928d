import type { Expression, Operation } from '@nagumo/core';
import { limits, tooDeep, tooLarge } from '../limits.js';
import { refusal, unplaced, type Origin } from '../origin.js';
import { createSingularityRemover, expandSinc } from '../singularities/remove.js';
import { axisNames } from '../tree/axes.js';
import { derivative, symbol } from '../tree/build.js';
import { differentiate } from '../tree/differentiate.js';
import { fold, withArguments } from '../tree/walk.js';
import type { Budget } from './budget.js';
import { expandPiecewise, isPiecewise } from './functions.js';

interface Measure {
  readonly depth: number;
  /** With shared nodes counted each time. */
  readonly size: number;
  readonly finite: boolean;
}

/** Operations with a jump or a kink, whose derivatives hold delta functions. */
// prettier-ignore
const rough = new Set<Operation>([
  'less', 'lessOrEqual', 'equal', 'and', 'or', 'not',
  'sign', 'floor', 'ceil', 'round', 'mod', 'abs', 'min', 'max',
]);

/** A pass over trees that remembers its work, so that trees which shared nodes still do. */
function rewriter(change: (node: Expression) => Expression): (tree: Expression) => Expression {
  const known = new Map<Expression, Expression>();
  return (tree) => fold(tree, (node, args) => change(withArguments(node, args)), known);
}

/** Takes lowered trees to their final form, and keeps them within the limits. */
export class Finisher {
  private readonly held = new Map<string, Expression>();
  private readonly measures = new Map<Expression, Measure>();
  private current = unplaced('');
  private readonly removeSingularities = createSingularityRemover((steps) =>
    this.budget.spend(steps, this.current),
  );
  private readonly release = rewriter((node) =>
    node.kind === 'symbol' ? (this.held.get(node.name) ?? node) : node,
  );
  private readonly expandNamed = rewriter((node) => expandPiecewise(expandSinc(node)));
  /** What each exact derivative was taken of. Its own branches near 0/0 are no kinks. */
  private readonly antiderivatives = new Map<Expression, Expression>();

  constructor(
    private readonly budget: Budget,
    private readonly isField: (name: string) => boolean,
  ) {}

  /**
   * Hides a named constant behind a symbol until the tree is finished.
   * Otherwise a rate law called at its singular point would fold to NaN before it is recognised.
   */
  hold(tree: Expression): Expression {
    if (tree.kind !== 'constant') return tree;
    const name = `=${tree.value}`;
    this.held.set(name, tree);
    return symbol(name);
  }

  finish(lowered: Expression, at: Origin): Expression {
    this.current = at;
    this.measure(lowered, at);
    // The values of held constants can complete a pattern, as the 1 of 1 − exp(x) does.
    const released = this.release(this.removeSingularities(lowered));
    const tree = this.expandNamed(this.removeSingularities(released));
    if (!this.measure(tree, at).finite) {
      const remedy =
        'Look for a division by zero, an overflow, or a root or logarithm of a negative.';
      throw refusal(at, `A constant in ${at.path} is not a finite number.`, remedy);
    }
    return tree;
  }

  /** A derivative that a space will discretise. */
  gridDerivative(operand: Expression, axis: number, order: number, at: Origin): Expression {
    const node = derivative(operand, axis, order);
    if (node.kind === 'derivative' && node.order > limits.derivativeOrder) {
      throw refusal(at, `The order of this derivative is above ${limits.derivativeOrder}.`);
    }
    return node;
  }

  /** A derivative of a formula in position, by the rules of calculus. */
  exactDerivative(operand: Expression, axis: number, order: number, at: Origin): Expression {
    let tree = this.finish(operand, at);
    const written = fold<Expression>(
      this.release(operand),
      (node, args) => this.antiderivatives.get(node) ?? withArguments(node, args),
    );
    this.checkSmooth(written, axisNames[axis], at);
    for (let i = 0; i < order; i++) {
      this.spendOnWalk(tree, at);
      tree = differentiate(tree, axisNames[axis]);
      this.measure(tree, at);
    }
    if ('args' in tree) this.antiderivatives.set(tree, written);
    return tree;
  }

  /** Accounts for a walk that is not remembered. */
  spendOnWalk(tree: Expression, at: Origin): void {
    fold(tree, () => this.budget.spend(1, at));
  }

  private checkSmooth(tree: Expression, axisName: string, at: Origin): void {
    const refuse = (what: string): Error =>
      refusal(at, `Here a derivative cannot be taken of ${what}.`, 'Write the derivative out.');
    fold<boolean>(tree, (node, args) => {
      this.budget.spend(1, at);
      if (node.kind === 'operator' && !isPiecewise(node)) throw refuse('random numbers');
      if (node.kind === 'symbol' && this.isField(node.name)) throw refuse('a field');
      const varies = args.includes(true) || (node.kind === 'symbol' && node.name === axisName);
      if (varies && node.kind === 'function') throw refuse('a JavaScript function');
      if (varies && node.kind === 'data' && node.table.interpolation === 'nearest') {
        throw refuse('data that jumps from sample to sample');
      }
      if (varies && node.kind === 'apply' && rough.has(node.operation)) {
        throw refuse('a formula with a jump or a kink');
      }
      return varies;
    });
  }

  private measure(tree: Expression, at: Origin): Measure {
    const measureNode = (node: Expression, args: Measure[]): Measure => {
      let [depth, size] = [0, 1];
      let finite = node.kind !== 'constant' || Number.isFinite(node.value);
      for (const arg of args) {
        depth = Math.max(depth, arg.depth + 1);
        size += arg.size;
        finite &&= arg.finite;
      }
      if (depth > limits.treeDepth) throw tooDeep(at);
      if (size > limits.treeSize) throw tooLarge(at);
      return { depth, size, finite };
    };
    return fold(tree, measureNode, this.measures);
  }
}

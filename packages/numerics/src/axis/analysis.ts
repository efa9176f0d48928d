import type { Problem } from '@nagumo/core';
import { fold, format, type LinearSplit } from '@nagumo/equations';
import type { RestatedProblem } from '../forms/capabilities.js';
import { keepTerms, splitOf, unknownOperator } from '../space/split.js';
import { isRoughIn, Jets, type Jet } from './jets.js';
import { modesKey, wallRulesOf, type WallRules } from './wall-rules.js';

/** A problem as every space of per-axis operators sees it. */
export interface AxisAnalysis {
  readonly rules: WallRules;
  /** L holds the derivatives of even order between fields with the same modes. */
  readonly split: LinearSplit;
}

export function analyse(problem: RestatedProblem): AxisAnalysis {
  const rules = wallRulesOf(problem);
  const keys = rules.map((pairs) => pairs.map(modesKey).join());
  const split = keepTerms(
    problem,
    splitOf(problem),
    ({ row, column, orders }) => orders.every((n) => n % 2 === 0) && keys[row] === keys[column],
  );
  return { rules, split };
}

/** The chain rule would lose the jump or the kink of such an operand. */
function roughOperand({ fields, axes }: Problem): string | undefined {
  let found: string | undefined;
  for (const { equation } of fields) {
    fold<void>(equation, (node) => {
      if (node.kind !== 'derivative') return;
      const varying = [axes[node.axis].name, ...fields.map(({ name }) => name)];
      if (isRoughIn(node.args[0], varying))
        found ??= format(node.args[0], { dimension: axes.length });
    });
  }
  return found;
}

/** Each wall has one condition for a field, which suits derivatives of even order. */
function illPosedAxis(problem: Problem, rules: WallRules): string | undefined {
  const jets = new Jets(problem);
  const byEquation = problem.fields.map(({ equation }) => jets.jetsIn(jets.expand(equation)));
  for (const [axis, { name, walls }] of problem.axes.entries()) {
    if (!walls) continue;
    const highest = (among: readonly Jet[]): number =>
      Math.max(0, ...among.map(({ orders }) => orders[axis]));
    for (const [field, own] of byEquation.entries()) {
      const everywhere = byEquation.flat().filter((jet) => jet.field === field);
      const advected = own.some((jet) => jet.field === field && jet.orders[axis] > 0);
      const order = highest(advected ? own : byEquation.flat());
      if (order % 2 === 1) {
        return `has no wall conditions for a leading derivative of order ${order} along ${name}`;
      }
      const robin = rules[field][axis]?.some((rule) => rule.feedback || rule.robin !== 0);
      if (robin && highest(everywhere) > 2) {
        return `cannot join a wall that depends on the fields to a derivative of order ${highest(everywhere)}`;
      }
    }
  }
  return undefined;
}

/** Why no such space can treat the problem, if none can. */
export function obstacleIn(problem: Problem, { rules }: AxisAnalysis): string | undefined {
  const operator = unknownOperator(problem, []);
  if (operator) return `cannot treat ${operator}(…)`;
  const rough = roughOperand(problem);
  if (rough) return `cannot differentiate ${rough}, which may not be smooth`;
  return illPosedAxis(problem, rules);
}

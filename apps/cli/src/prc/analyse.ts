// This folder is loaded only by `prc`.
import { createSolver, NagumoError } from '@nagumo/core';
import { oscillator, prc, type LimitCycle } from '@nagumo/prc';
import type { LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import { announce } from '../terminal/saved-files.js';
import { print, printable, styled, tell, warn } from '../terminal/text.js';
import type { PrcFlags } from './flags.js';
import { describeFindings, findingsAsJson, type Findings } from './report.js';
import { startOf } from './start.js';
import { followPhase } from './stimulus.js';

function examine(cycle: LimitCycle, flags: PrcFlags): Findings {
  const { points, periods, pulse: pulses, oneSided, couple, force, ratio } = flags;
  const method = flags.method ?? (pulses || oneSided ? 'pulse' : undefined);
  const response = cycle.response({ points, method, periods, pulses, oneSided });
  return {
    period: cycle.period,
    multipliers: cycle.multipliers,
    response,
    accuracy: cycle.accuracy(response),
    atPhases: cycle.course(response.phases),
    inFull: cycle.course(),
    agreements: flags.compare ? cycle.compareMethods(points) : undefined,
    interaction: couple && cycle.interaction(couple, { points }),
    locking: force && cycle.locking(force, { points, ratio }),
  };
}

export async function analyse(
  session: Session,
  loaded: LoadedProblem,
  flags: PrcFlags,
): Promise<void> {
  if (flags.ratio && !flags.force) {
    throw new NagumoError('input', '--ratio has no effect without a forcing.', {
      remedy: 'Add --force.',
    });
  }
  const { source } = loaded;
  const solver = createSolver([{ name: 'session', providers: session.solver.providers }, prc]);
  const save = flags.output ? (await import('./files.js')).planFiles(loaded, flags) : undefined;
  const { problem, guess } = startOf(solver, loaded, flags);

  const built = solver.build(oscillator, problem, { byteLimit: session.byteLimit });
  const ofStimulus: string[] = [];
  const warnings = (): string[] => [
    ...new Set([...source.warnings, ...built.warnings, ...ofStimulus]),
  ];
  let findings: Findings;
  let plan: Record<string, string>;
  try {
    const cycle = built.value.findCycle(guess);
    const stimulus =
      flags.stimulus && (await followPhase(solver, cycle, flags.stimulus, ofStimulus));
    findings = { ...examine(cycle, flags), stimulus };
    const nameOf = (wanted: string): string =>
      built.chosen.find(({ role }) => role === wanted)?.name ?? '';
    const integrator = cycle.integrators[cycle.integrators.length - 1];
    plan = {
      space: nameOf('space'),
      integrator,
      backend: nameOf('backend'),
      method: findings.response.method,
    };
    tell(
      `${styled('bold', printable(problem.title ?? source.name))}: a stable limit cycle`,
      `  ${Object.entries(plan)
        .map((entry) => entry.join(' '))
        .join(', ')}`,
    );
  } finally {
    // They may explain a failure too.
    warnings().forEach(warn);
    built.close();
  }

  if (!flags.json) print(...describeFindings(findings));
  const output = save && announce(save(findings, built.value.grid));
  if (flags.json)
    print(JSON.stringify({ ...findingsAsJson(findings), plan, warnings: warnings(), output }));
}

import type {
  Accuracy,
  Agreement,
  Course,
  Interaction,
  LimitCycle,
  Locking,
  Response,
} from '@nagumo/prc';
import { counted, printable, shortNumber, table } from '../terminal/text.js';
import type { PhaseHistory } from './stimulus.js';

export interface Findings extends Pick<LimitCycle, 'period' | 'multipliers'> {
  readonly response: Response;
  readonly accuracy: Accuracy;
  /** At the response's phases, and on the mesh that shows every peak. */
  readonly atPhases: Course;
  readonly inFull: Course;
  readonly agreements?: readonly Agreement[];
  readonly interaction?: Interaction;
  readonly locking?: Locking;
  readonly stimulus?: PhaseHistory;
}

const MOST_MULTIPLIERS = 6;
const MOST_LOCKED_STATES = 24;

function describeMultipliers(multipliers: Findings['multipliers']): string {
  const texts = multipliers
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => (im === 0 ? shortNumber(re) : `${shortNumber(re)} ± ${shortNumber(im)}i`));
  return [
    ...texts.slice(0, MOST_MULTIPLIERS),
    ...(texts.length > MOST_MULTIPLIERS ? ['…'] : []),
  ].join(', ');
}

/** A finite pulse is known only at the phases asked for; Z is known everywhere. */
function extremesTable({ response, inFull }: Findings): string[] {
  const { phases, values } =
    response.method === 'pulse' ? response : { ...inFull, values: inFull.response };
  const rows = Object.entries(values).map(([name, curve]) => {
    const known = [...curve.keys()]
      .filter((k) => !Number.isNaN(curve[k]))
      .sort((a, b) => curve[a] - curve[b]);
    const cells = [known.at(0), known.at(-1)].flatMap((k) =>
      k === undefined ? ['none', ''] : [shortNumber(curve[k], 4), phases[k].toFixed(3)],
    );
    return [printable(name), ...cells];
  });
  return table([['', 'least', 'at phase', 'greatest', 'at phase'], ...rows]);
}

function describeAgreements(agreements: readonly Agreement[]): string[] {
  const rows = agreements.map(({ method, difference, points }) => [
    method,
    difference === undefined
      ? 'left out: it would take too long'
      : `${shortNumber(difference, 2)} at ${counted(points, 'phase')}`,
  ]);
  return ['Relative difference from the sweep', ...table(rows)];
}

function describeInteraction({ lockedStates, mismatch }: Interaction): string[] {
  if (lockedStates.length === 0) return ['Two coupled cells have no locked state.'];
  const rows = lockedStates
    .slice(0, MOST_LOCKED_STATES)
    .map(({ phase, stable, growth, period }) => [
      phase.toFixed(4),
      stable ? 'stable' : 'unstable',
      shortNumber(growth, 3),
      shortNumber(period),
    ]);
  const more = lockedStates.length - rows.length;
  return [
    'Locked states of two coupled cells',
    ...table([['lead', '', 'growth rate', 'period'], ...rows]),
    ...(more > 0 ? [`  and ${more} more, which --json lists`] : []),
    `  They still lock if their frequencies differ by up to ${shortNumber(100 * mismatch, 3)}%.`,
  ];
}

function describeLocking({ ratio, frequencies, periods }: Locking): string[] {
  const range = (ends: readonly number[]): string =>
    ends.map((end) => shortNumber(end, 7)).join(' to ');
  return [
    `The cell locks ${ratio.join(':')} to a forcing of`,
    ...table([
      ['frequency', range(frequencies)],
      ['period', range(periods)],
    ]),
  ];
}

function describeStimulus({ times, advances }: PhaseHistory, period: number): string {
  const [time, advance] = [times, advances].map((values) => values[values.length - 1]);
  return (
    `By t = ${shortNumber(time)} the stimulus ${advance < 0 ? 'delays' : 'advances'} the cell by ` +
    `${shortNumber(Math.abs(advance), 4)}, or ${shortNumber(Math.abs(advance) / period, 4)} of a period.`
  );
}

export function describeFindings(findings: Findings): string[] {
  const { period, multipliers, accuracy, agreements, interaction, locking } = findings;
  return [
    `Period ${shortNumber(period, 10)}, to a relative error of about ${shortNumber(accuracy.period, 1)}`,
    `Floquet multipliers ${describeMultipliers(multipliers)}`,
    `Advance for a unit kick, to a relative error of about ${shortNumber(accuracy.response, 1)}`,
    ...extremesTable(findings),
    ...(agreements ? describeAgreements(agreements) : []),
    ...(interaction ? describeInteraction(interaction) : []),
    ...(locking ? describeLocking(locking) : []),
    ...(findings.stimulus ? [describeStimulus(findings.stimulus, period)] : []),
  ];
}

export function findingsAsJson(findings: Findings): object {
  const { period, multipliers, response, atPhases, accuracy, agreements, interaction, locking } =
    findings;
  const atNodes = Object.entries(response.atNodes ?? {}).map(
    ([name, rows]) => [name, rows.map((row) => [...row])] as const,
  );
  return {
    period,
    phases: response.phases,
    response: response.values,
    multipliers: multipliers.map(({ re, im }) => (im === 0 ? re : Math.hypot(re, im))),
    complexMultipliers: multipliers,
    cycle: atPhases.state,
    responseAtNodes: response.atNodes && Object.fromEntries(atNodes),
    periods: response.periods,
    error: accuracy,
    comparison: agreements,
    interaction,
    locking,
    stimulus: findings.stimulus,
  };
}

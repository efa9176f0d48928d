import { isAdaptive, NagumoError, rounded, type CreateContext, type Memory } from '@nagumo/core';
import { observedFactor } from '../observed-factor.js';
import type { SweepSettings } from './options.js';
import type { Waiting } from './waiting.js';
import type { Convergence, Iterate, Waveforms } from './waveforms.js';

/** A relative change below this is rounding. */
const ROUNDING = 2e-14;
/** So is one below this in a device's single precision, once the changes have stopped falling. */
const SINGLE_ROUNDING = 1e-6;
/** Where a shorter window can be tried, one is given up after this many sweeps, or this much growth. */
const IMPATIENT_SWEEPS = 40;
const IMPATIENT_GROWTH = 1e3;
/** An iteration error of this many times the sweep tolerance earns a warning. */
const MISLEADING_TOLERANCE = 10;
const REPORTED_CHANGES = 25;

/** What is left after the last sweep, if the changes go on falling as they have: change·r/(1 − r). */
function errorLeft(changes: readonly number[]): number {
  const [change, factor] = [changes[changes.length - 1], observedFactor(changes)];
  return factor < 1 ? (change * factor) / (1 - factor) : Infinity;
}

/** Sweeps windows to convergence, and keeps the figures. */
export class Sweeper {
  private sweeps = 0;
  private windows = 0;
  private windowsGivenUp = 0;
  private slowestFactor = 0;
  private isDiagnosed = false;

  constructor(
    private readonly context: CreateContext,
    private readonly waveforms: Waveforms,
    readonly settings: SweepSettings,
  ) {}

  /** A patient attempt goes on to the limit, since changes may grow for a while and still die out. */
  *relax(t: number, h: number, steps: number, isPatient: boolean): Waiting<Convergence> {
    const { context, waveforms } = this;
    const result = yield* waveforms.relax(t, h, steps, (sweep) => this.iterate(sweep, isPatient));
    const isDiagnosisDue = this.settings.diagnostics && !this.isDiagnosed;
    if (waveforms.fetch && (isDiagnosisDue || !result.converged)) yield waveforms.fetch();
    if (!result.converged) context.report('windows given up', ++this.windowsGivenUp);
    else if (isDiagnosisDue) {
      this.isDiagnosed = true;
      for (const [name, value] of Object.entries(waveforms.diagnose(t, h))) {
        context.report(name, value);
      }
      result.changes.forEach((change, i, { length }) => {
        const isShown = i < REPORTED_CHANGES || i === length - 1;
        if (isShown) context.report(`change in sweep ${i + 1}`, change);
      });
    }
    return result;
  }

  remember(memory: Memory): void {
    const { sweeps, windows, windowsGivenUp, slowestFactor, isDiagnosed } = this;
    Object.assign(
      this,
      memory.keep({ sweeps, windows, windowsGivenUp, slowestFactor, isDiagnosed }),
    );
  }

  /** The error for a window that no patience could relax. */
  failure(t: number, h: number, steps: number, { changes }: Convergence): NagumoError {
    const { trouble } = this.waveforms;
    const where = `from t = ${rounded(t, 6)} to ${rounded(t + steps * h, 6)}`;
    const factor = observedFactor(changes);
    const last = changes[changes.length - 1];
    const isSlow = factor < 1 && Number.isFinite(last);
    const count = `${changes.length} sweep${changes.length === 1 ? '' : 's'}`;
    const observed = Number.isNaN(factor)
      ? ''
      : `, with an observed factor of ${rounded(factor, 3)}`;
    const change = Number.isFinite(last) ? `was ${last.toPrecision(3)}` : 'was not finite';
    const verdict = isSlow ? 'converges too slowly' : 'diverges';
    const story =
      trouble && Number.isNaN(factor)
        ? `The equations ${where} could not be solved.`
        : `Relaxation ${verdict} ${where}: after ${count} the change ${change}${observed}.`;
    const figures = Object.entries(this.waveforms.diagnose(t, h))
      .filter(([, value]) => Number.isFinite(value))
      .map(([name, value]) => `${name} ${rounded(value, 3)}`);
    const diagnosis = figures.length > 0 ? `Diagnostics: ${figures.join(', ')}.` : undefined;
    const mayBeRounding = this.waveforms.fetch && last < changes[0];
    const remedies = [
      ...(steps > 1 && this.settings.window ? ['leave window out so that it can shrink'] : []),
      ...(isSlow ? ['raise sweep-limit'] : []),
      ...(mayBeRounding ? ['raise sweep-tolerance above the rounding of single precision'] : []),
      ...(Number.isNaN(factor) ? ['check that the equations have a finite solution there'] : []),
      ...(isAdaptive(this.context.problem) ? [] : ['use a smaller dt']),
      changes.length > 0
        ? 'choose another integrator or other blocks'
        : 'choose another nonlinear-solver',
    ];
    return new NagumoError('computation', [story, trouble, diagnosis].filter(Boolean).join(' '), {
      remedy: `You can ${remedies.join(', or ')}.`,
    });
  }

  private *iterate(sweep: Parameters<Iterate>[0], isPatient: boolean): Waiting<Convergence> {
    const { settings, context } = this;
    const { quickensWithShortWindows } = this.waveforms;
    const isHurried = !isPatient && quickensWithShortWindows;
    const limit = Math.min(settings.limit, isHurried ? IMPATIENT_SWEEPS : Infinity);
    const changes: number[] = [];
    while (changes.length < limit) {
      const swept = sweep();
      const change = typeof swept === 'number' ? swept : yield* swept;
      changes.push(change);
      context.report('sweeps', ++this.sweeps);
      if (!Number.isFinite(change)) break;
      if (this.hasConverged(changes)) {
        this.record(changes);
        return { converged: true, changes };
      }
      if (!isPatient && change > IMPATIENT_GROWTH * changes[0]) break;
    }
    return { converged: false, changes };
  }

  private hasConverged(changes: readonly number[]): boolean {
    const { tolerance, isAbsolute } = this.settings;
    const change = changes[changes.length - 1];
    if (isAbsolute) return change <= tolerance;
    const hasStalled = change >= (changes.at(-3) ?? Infinity);
    if (this.waveforms.fetch && hasStalled && change <= SINGLE_ROUNDING) return true;
    return change <= ROUNDING || Math.max(change, errorLeft(changes)) <= tolerance;
  }

  private record(changes: readonly number[]): void {
    const { context, settings } = this;
    const factor = observedFactor(changes);
    if (factor < 1) this.slowestFactor = Math.max(this.slowestFactor, factor);
    context.report('windows', ++this.windows);
    context.report('observed factor', this.slowestFactor);
    const isMisleading =
      factor < 1 && errorLeft(changes) > MISLEADING_TOLERANCE * settings.tolerance;
    if (settings.isAbsolute && isMisleading) {
      context.warn(
        'The sweeps converge so slowly that their error is over ten times sweep-tolerance. ' +
          'Leave that option out, and they stop on an estimate of the error.',
      );
    }
  }
}

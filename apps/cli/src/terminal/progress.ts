import type { Progress } from '@nagumo/core';
import { counted, duration, shortNumber, styled, tell } from './text.js';

export interface ProgressDisplay<State = Progress> {
  update(progress: State): void;
  /** Makes way for other output. */
  clear(): void;
}

const ERASE_LINE = '\r\x1b[K';
const REDRAW_MILLISECONDS = 80;
const BAR_LENGTH = 30;
const PLAIN_LINES = 4;

function percent(fraction: number): string {
  return `${String(Math.floor(100 * fraction)).padStart(3)}%`;
}

interface Stage {
  readonly fraction: number;
  readonly label: () => string;
}

function describe({ fraction, label }: Stage, seconds: number): string {
  const text = `${percent(fraction)}  ${label()}`;
  const canEstimate = seconds > 1 && fraction > 0 && fraction < 1;
  return canEstimate ? `${text}, ${duration(Math.ceil(seconds / fraction - seconds))} left` : text;
}

function bar(started: number): ProgressDisplay<Stage> {
  let nextDraw = 0;
  return {
    update(progress) {
      const now = performance.now();
      if (now < nextDraw) return;
      nextDraw = now + REDRAW_MILLISECONDS;
      // A line that wrapped could not be erased.
      const room = (process.stderr.columns || 80) - 4;
      const length = Math.min(BAR_LENGTH, Math.floor(room / 3));
      const filled = Math.round(length * progress.fraction);
      const drawn =
        styled('cyan', '█'.repeat(filled)) + styled('faint', '░'.repeat(length - filled));
      const text = describe(progress, (now - started) / 1000).slice(0, room - length);
      process.stderr.write(`${ERASE_LINE}  ${drawn} ${text}`);
    },
    clear: () => process.stderr.write(ERASE_LINE),
  };
}

function plainLines(started: number): ProgressDisplay<Stage> {
  let printed = 0;
  return {
    update(progress) {
      const due = Math.floor(PLAIN_LINES * progress.fraction);
      if (due <= printed) return;
      printed = due;
      tell(`  ${describe(progress, (performance.now() - started) / 1000)}`);
    },
    clear() {},
  };
}

/** On stderr: a bar in a terminal, and a line for each quarter of the work elsewhere. */
export function createStageDisplay(): ProgressDisplay<Stage> {
  const canRedraw = process.stderr.isTTY && process.env.TERM !== 'dumb';
  return (canRedraw ? bar : plainLines)(performance.now());
}

export function createProgressDisplay(): ProgressDisplay {
  const display = createStageDisplay();
  return {
    // The label is made only when it is shown, since a run may report a million frames.
    update: ({ time, fraction, steps }) =>
      display.update({
        fraction,
        label: () => `t = ${shortNumber(time, 4)}, ${counted(steps, 'step')}`,
      }),
    clear: () => display.clear(),
  };
}

import type { Checkpoint, Frame, Problem, Solver } from '@nagumo/core';
import { demand } from '../check.js';

function isIdentical(a: Frame, b: Frame): boolean {
  const same = (name: string): boolean =>
    a.fields[name].every((value, node) => Object.is(value, b.fields[name][node]));
  return a.index === b.index && a.time === b.time && Object.keys(a.fields).every(same);
}

/**
 * Resumes a run from some of its checkpoints, the first and the last among them, and demands the
 * unbroken run's frames bit for bit. Returns how many checkpoints that run had.
 */
export async function checkResumption(
  solver: Solver,
  problem: Problem,
  trials = 4,
): Promise<number> {
  const unbroken = solver.run(problem);
  const frames: Frame[] = [];
  const checkpoints: Checkpoint[] = [];
  for await (const frame of unbroken) {
    frames.push(frame);
    const checkpoint = unbroken.checkpoint();
    if (checkpoint) checkpoints.push(checkpoint);
  }
  const stride = Math.max(1, (checkpoints.length - 1) / (trials - 1));
  for (let place = 0; place < checkpoints.length - 1 / 2; place += stride) {
    const resume = checkpoints[Math.round(place)];
    const resumed = solver.run(problem, { resume });
    const from = `Resumed from t = ${resume.time}`;
    let next = resume.frames;
    for await (const frame of resumed) {
      demand(isIdentical(frame, frames[next++]), `${from}, the frame at ${frame.time} differs.`);
    }
    // A run that cannot use its checkpoint arrives at the same frames too.
    const repetition = resumed.warnings.find((warning) => warning.includes('are taken again'));
    demand(repetition === undefined, `${from}, it warns: ${repetition}`);
    demand(next === frames.length, `${from}, the run ends after ${next} frames.`);
    demand(
      resumed.statistics.steps === unbroken.statistics.steps,
      `${from}, it takes other steps.`,
    );
  }
  return checkpoints.length;
}

import type { Problem } from '@nagumo/core';
import { wantsPilot } from '../space/forecast.js';
import { flyPilot } from '../space/pilot.js';
import { spreadSamples, type Sample } from '../space/samples.js';
import { loneMember } from './pace.js';

/** A state that a member passes through, with the parameters and the time. */
export interface Visit {
  readonly values: Sample;
  /** How long it stays near there. */
  readonly length: number;
  /** The spectral radius of the drift's Jacobian, or 0 if it is not known. */
  readonly rate: number;
}

/** The rough course of one member without noise. It may end early, but it holds the start. */
export function tourOf(problem: Problem): Visit[] {
  const member = loneMember(problem);
  const [start] = spreadSamples(member);
  const drift = member.fields.map(({ equation }) => equation);
  const legs = wantsPilot(member) ? flyPilot(member, drift, start) : [];
  if (legs.length === 0) {
    return [{ values: start, length: problem.time.end - problem.time.start, rate: 0 }];
  }
  return legs.map(({ start: t, state, length, rate }) => {
    const fields = Object.fromEntries(member.fields.map(({ name }, i) => [name, state[i]]));
    return { values: { ...start, ...fields, t }, length, rate };
  });
}

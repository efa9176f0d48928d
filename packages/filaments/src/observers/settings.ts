// What the observers' settings have in common.
import type { Problem, Sample, Verdict } from '@nagumo/core';
import type { SettingSpec } from '@nagumo/numerics';
import { product } from '@nagumo/numerics/internal';
import type { LevelPair } from '../tracing/piercings.js';

export type Levels = Readonly<Record<string, number>>;

export function levelsSetting(count: number, summary: string): SettingSpec {
  return { summary, takes: 'levels', count, required: true };
}

export const pairSetting: SettingSpec = {
  summary: 'the two fields whose gradients are crossed; by default the first two',
  takes: 'names',
  count: 2,
};

export const thresholdSetting: SettingSpec = {
  summary: 'the least |∇u × ∇v| in a core',
  takes: 'positive number',
};

export function valuesOf({ fields, outputs }: Sample, name: string): Float64Array {
  return outputs?.[name] ?? fields[name];
}

export function levelPair(sample: Sample, where: Levels): LevelPair {
  const [[first, u0], [second, v0]] = Object.entries(where);
  return { u: valuesOf(sample, first), v: valuesOf(sample, second), levels: [u0, v0] };
}

export function namedPair({ fields }: Problem, names?: readonly string[]): readonly string[] {
  return names ?? fields.slice(0, 2).map(({ name }) => name);
}

/** Accepts a box with one of these numbers of axes. */
export function inDimensions(
  { axes, morphology }: Problem,
  allowed: readonly number[],
  bytesPerNode: number,
): Verdict<undefined> {
  if (morphology || !allowed.includes(axes.length)) {
    const need = allowed.map((count) => `${count}-D`).join(' or ');
    return {
      declined: `it needs a ${need} box; "fronts" works in 1-D, "tips" in 2-D and "filaments" in 3-D`,
    };
  }
  const bytes = bytesPerNode * product(axes.map(({ size }) => size));
  return { cost: 1, reason: 'the problem asks for it', bytes };
}

/** As `inDimensions`, for an observer of ∇u × ∇v. */
export function withPair(
  problem: Problem,
  allowed: readonly number[],
  names?: readonly string[],
): Verdict<undefined> {
  if (namedPair(problem, names).length === 2) return inDimensions(problem, allowed, 8);
  return { declined: 'it needs two fields, or a field and an output named under "of"' };
}

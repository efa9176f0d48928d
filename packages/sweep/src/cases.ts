// The cases are all combinations of the axes' values, numbered from 1 with the last axis fastest.
import { NagumoError } from '@nagumo/core';
import type { SweepAxis, SweepValue } from './axis.js';

/** One of `count` equal parts of the cases, numbered from 1. */
export interface Shard {
  readonly number: number;
  readonly count: number;
}

export function countCases(axes: readonly SweepAxis[]): number {
  return axes.reduce((product, { values }) => product * values.length, 1);
}

/** The difference between the numbers of two cases that are neighbours along an axis. */
export function strideOf(axes: readonly SweepAxis[], axis: number): number {
  return countCases(axes.slice(axis + 1));
}

/** Which of an axis' values a case has, from 0. */
export function positionOf(axes: readonly SweepAxis[], axis: number, number: number): number {
  return Math.floor((number - 1) / strideOf(axes, axis)) % axes[axis].values.length;
}

export function settingsOf(axes: readonly SweepAxis[], number: number): Record<string, SweepValue> {
  return Object.fromEntries(
    axes.map(({ name, values }, axis) => [name, values[positionOf(axes, axis, number)]]),
  );
}

/** Such as "case 7 (F = 0.03, k = 0.06)". */
export function describeCase(axes: readonly SweepAxis[], number: number): string {
  const settings = Object.entries(settingsOf(axes, number));
  return `case ${number} (${settings.map(([name, value]) => `${name} = ${value}`).join(', ')})`;
}

/** Cases are dealt out in turn, so that a costly stretch of them is shared. */
export function dealt(cases: readonly number[], { number, count }: Shard): number[] {
  return cases.filter((_, index) => index % count === number - 1);
}

/** The numbers of all cases, or of those in one shard. */
export function casesOf(axes: readonly SweepAxis[], shard?: Shard): number[] {
  const all = Array.from({ length: countCases(axes) }, (_, index) => index + 1);
  return shard ? dealt(all, shard) : all;
}

/** Reads "i/n". */
export function parseShard(text: string): Shard {
  const [number, count] = /^(\d+)\/(\d+)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (number >= 1 && number <= count) return { number, count };
  throw new NagumoError('input', `There is no shard "${text}".`, {
    remedy: 'Write i/n with i from 1 to n, as in 1/4.',
  });
}

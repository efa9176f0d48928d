import { models } from '@nagumo/models';
import { forcedBrusselator } from '../benchmarks/stiff-diffusion.js';

export interface Case {
  readonly name: string;
  readonly text: string;
  readonly set: Readonly<Record<string, string | number>>;
  readonly space: string;
}

function model(name: string, space: string, end: number, set: Case['set'] = {}): Case {
  const text = models.find((candidate) => candidate.name === name)?.text ?? '';
  return { name, text, space, set: { 'time.end': end, 'time.every': end, ...set } };
}

/** One of each kind of stiffness, over spans short enough for errors not to grow chaotically. */
export const cases: readonly Case[] = [
  model('hodgkin-huxley', 'point', 75),
  model('robertson', 'point', 1e5),
  model('axon', 'fd', 8),
  model('kuramoto-sivashinsky', 'spectral', 30),
  model('fitzhugh-nagumo', 'fd', 20, { grid: 96 }),
  { name: 'forced Brusselator', text: forcedBrusselator, space: 'fd', set: { grid: 64 } },
];

import { NagumoError, rounded, type Problem } from '@nagumo/core';
import type { Bins, Moments, Population } from '@nagumo/numerics';
import { rankOf, type Work } from '../cp/tensor.js';
import { Block } from './block.js';
import { Diagnosis } from './diagnosis.js';
import type { Equation } from './equation.js';
import { OutputMeans } from './outputs.js';
import { pilot } from './pilot.js';
import type { Settings } from './settings.js';
import { sideOf } from './side.js';
import { Snapshot } from './snapshot.js';

interface Arrival {
  readonly time: number;
  readonly snapshot: Snapshot;
  readonly moments: Moments;
  readonly figures: Record<string, number>;
}

function figuresOf(
  blocks: readonly Block[],
  snapshot: Snapshot,
  { form }: Settings,
): Record<string, number> {
  const results = blocks.flatMap(({ approximation }) => approximation ?? []);
  const fitError = Math.max(...blocks.map((block) => block.fitError));
  const meanSquare = results[0].objective / blocks[0].nodeCount;
  return {
    rank: Math.max(...results.map(({ tensor }) => rankOf(tensor))),
    'box nodes': Math.max(
      ...blocks.flatMap(({ sides }) => sides.map(({ axis }) => axis.nodes.length)),
    ),
    'moment error': Math.max(...snapshot.blocks.map(({ error }) => error)),
    residual: Math.max(...results.map(({ residual }) => residual)),
    mass: snapshot.blocks.reduce((mass, { moments }) => mass * moments.mass, 1),
    'fit error': fitError,
    // The paper's RMR, with the time nodes counted.
    ...(form !== 'weak' && { 'nodal residual': Math.sqrt(meanSquare) }),
  };
}

/** Solves a window of time whenever a frame lies beyond the last, and interpolates within it. */
export class TensorPopulation implements Population {
  steps = 0;
  readonly settings: Population['settings'];
  private readonly diagnosis: Diagnosis;
  private blocks?: readonly Block[];
  private outputs?: OutputMeans;
  private arrival?: Arrival;
  private journey?: Work<Arrival>;

  constructor(
    private readonly problem: Problem,
    private readonly equation: Equation,
    private readonly chosen: Settings,
    warn: (message: string) => void,
  ) {
    this.diagnosis = new Diagnosis(chosen, warn);
    this.settings = {
      'tensor-form': chosen.form,
      'tensor-sweeps': chosen.sweeps,
      tolerance: chosen.tolerance,
      ...(!chosen.stationary && { 'time-nodes': chosen.timeNodes }),
    };
  }

  /** Even the first frame takes work, so until then the time is a moment before the start. */
  get time(): number {
    const { start, every } = this.problem.time;
    return this.arrival?.time ?? start - Math.max(1e-12 * every, 1e-15 * Math.abs(start));
  }

  step(stop: number): void {
    this.journey ??= this.travelTo(stop);
    const piece = this.journey.next();
    this.steps++;
    if (piece.done) [this.arrival, this.journey] = [piece.value, undefined];
  }

  moments(): Moments {
    return structuredClone(this.arrived().moments);
  }

  shares(bins: readonly Bins[]): Float64Array {
    return this.arrived().snapshot.shares(bins);
  }

  figures(): Record<string, number> {
    return { ...this.arrived().figures };
  }

  private arrived(): Arrival {
    while (!this.arrival) this.step(this.problem.time.start);
    return this.arrival;
  }

  private *createBlocks(): Work<Block[]> {
    const { problem, equation, chosen } = this;
    const extents = yield* pilot(problem, equation, chosen.stationary);
    const sides = problem.fields.map((field, i) =>
      sideOf(field, extents[i], chosen.box?.[i], chosen),
    );
    return equation.blocks.map((names) => {
      const own = sides.filter(({ name }) => names.includes(name));
      return new Block(own, problem, equation, chosen);
    });
  }

  private *travelTo(time: number): Work<Arrival> {
    const blocks = (this.blocks ??= yield* this.createBlocks());
    for (const block of blocks) {
      while (!block.approximation || block.reached < time) {
        yield* block.advance();
        this.diagnosis.check(block);
      }
    }
    const states = blocks.map((block) => ({
      sides: block.sides,
      density: block.densityAt(time),
      error: block.error,
    }));
    const snapshot = new Snapshot(this.equation.names, states);
    const sides = blocks.flatMap((block) => block.sides);
    if (!this.outputs?.isOn(sides)) this.outputs = new OutputMeans(this.equation.outputs, sides);
    const statistics = yield* this.outputs.at(time, snapshot);
    const moments = { ...this.checkedMoments(snapshot, time), statistics };
    return {
      time,
      snapshot,
      moments,
      figures: figuresOf(blocks, snapshot, this.chosen),
    };
  }

  /** Nothing keeps the density positive, so a variance of zero may come out just below. */
  private checkedMoments(snapshot: Snapshot, time: number): Omit<Moments, 'statistics'> {
    const { mean, covariance } = snapshot.moments();
    const errors = snapshot.errors();
    this.equation.names.forEach((name, field) => {
      const entry = field * (covariance.rows + 1);
      if (!(covariance.values[entry] > -errors.variance[field])) {
        const reason = `The tensor gives ${name} a negative variance at t = ${rounded(time, 4)}.`;
        throw new NagumoError('computation', reason, {
          remedy: 'Raise box-nodes or tensor-rank, or use monte-carlo.',
        });
      }
      covariance.values[entry] = Math.max(0, covariance.values[entry]);
    });
    return { mean, covariance: covariance.values, errors };
  }
}

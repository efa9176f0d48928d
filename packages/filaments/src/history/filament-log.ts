import type { CurveMoment, Findings, Memory } from '@nagumo/core';
import { lengthOf, shapeOf, type Line } from '../geometry/line.js';
import { linkingNumber, twistOf, writheOf } from '../geometry/topology.js';
import type { Lattice } from '../tracing/lattice.js';
import { piecesInBox } from '../tracing/pieces.js';
import { changesBetween } from './changes.js';
import { inherit, type Identity } from './lineage.js';
import { matchStrands } from './matching.js';
import { FASTEST_TURN, REACH_IN_CELLS, tooFewSamples } from './sampling.js';
import { strandOf, type Strand } from './strand.js';

type Row = (number | string)[];

/** The measures and the history of the filaments that a tracer finds, sample by sample. */
export class FilamentLog {
  private readonly measures: Row[] = [];
  private readonly links: Row[] = [];
  private readonly events: Row[] = [];
  private readonly moments: CurveMoment[] = [];
  private readonly reconnectionTimes: number[] = [];
  private identities = new Map<Strand, Identity>();
  private totals = { length: 0, writhe: 0, twist: 0 };
  private lastId = 0;

  constructor(
    private readonly name: string,
    private readonly warn: (message: string) => void,
    private readonly reach?: number,
  ) {}

  /** `u` is the field whose gradient frames the filaments. */
  add(time: number, lattice: Lattice, lines: readonly Line[], u: Float64Array): void {
    // Where the fields only touch their levels, a line has no length.
    const strands = lines
      .filter((line) => lengthOf(line) > 1e-6 * lattice.spacing)
      .map((line) => strandOf(line, lattice, u));
    this.follow(time, lattice, strands);
    this.measure(time, lattice);
    const curves = [...this.identities].flatMap(([{ line }, { id }]) =>
      piecesInBox(lattice, line, id, 3),
    );
    this.moments.push({ time, curves });
  }

  remember(memory: Memory): void {
    const { measures, links, events, moments, reconnectionTimes, identities, totals, lastId } =
      this;
    const history = { measures, links, events, moments, reconnectionTimes };
    Object.assign(this, memory.keep({ ...history, identities, totals, lastId }));
  }

  findings(): Findings {
    const turns = Math.max(0, ...[...this.identities.values()].map((one) => Math.abs(one.turns)));
    const reconnections = this.reconnectionTimes.length;
    const marks = { name: 'reconnection', at: this.reconnectionTimes };
    return {
      summary: { filaments: this.identities.size, ...this.totals, turns, reconnections },
      tables: {
        measures: {
          description: 'length, writhe and twist of each filament',
          columns: ['t', 'filament', 'shape', 'length', 'writhe', 'twist', 'linking', 'turns'],
          rows: this.measures,
          chart: { x: 't', y: ['length', 'writhe', 'twist'], by: 'filament', marks },
        },
        links: {
          description: 'the pairs of filaments that are linked',
          columns: ['t', 'first', 'second', 'linking'],
          rows: this.links,
        },
        events: {
          description: 'reconnections, births and deaths of filaments',
          columns: ['t', 'event', 'x', 'y', 'z', 'before', 'after'],
          rows: this.events,
        },
      },
      curves: { description: 'the filaments', moments: this.moments },
    };
  }

  private follow(time: number, lattice: Lattice, strands: readonly Strand[]): void {
    const earlier = this.identities;
    const old = [...earlier.keys()];
    const stretches = matchStrands(
      old,
      strands,
      lattice,
      this.reach ?? REACH_IN_CELLS * lattice.spacing,
    );
    this.identities = inherit(earlier, stretches, () => ++this.lastId);
    if (this.moments.length === 0) return;

    const idsOf = (some: readonly Strand[], among: Map<Strand, Identity>): string =>
      [...among].flatMap(([strand, { id }]) => (some.includes(strand) ? id : [])).join(' ');
    for (const { kind, position, before, after } of changesBetween(old, stretches, lattice)) {
      const ids = [idsOf(before, earlier), idsOf(after, this.identities)];
      this.events.push([time, kind, ...lattice.wrap(position), ...ids]);
      if (kind === 'reconnection') this.reconnectionTimes.push(time);
    }
    const steps = [...this.identities.values()].map(({ latestTurns }) => Math.abs(latestTurns));
    if (steps.length > 0 && Math.min(...steps) > FASTEST_TURN) this.warn(tooFewSamples(this.name));
  }

  /** For each closed filament, the sum of its linking numbers with the others. */
  private link(time: number, lattice: Lattice): Map<number, number> {
    const loops = [...this.identities].filter(([{ line }]) => shapeOf(line) === 'closed');
    const sums = new Map(loops.map(([, { id }]) => [id, 0]));
    loops.forEach(([first, a], index) => {
      for (const [second, b] of loops.slice(index + 1)) {
        const linking = linkingNumber(first.line, second.line, lattice.periods);
        if (linking === 0) continue;
        this.links.push([time, a.id, b.id, linking]);
        for (const { id } of [a, b]) sums.set(id, (sums.get(id) ?? 0) + linking);
      }
    });
    return sums;
  }

  private measure(time: number, lattice: Lattice): void {
    const linkings = this.link(time, lattice);
    this.totals = { length: 0, writhe: 0, twist: 0 };
    for (const [{ line, beads }, { id, turns }] of this.identities) {
      const shape = shapeOf(line);
      const length = lengthOf(line);
      // The integral over one period would depend on where that begins.
      const writhe = shape === 'wrapping' ? NaN : writheOf(line);
      const twist = twistOf(beads, shape === 'open');
      const linking = linkings.get(id) ?? NaN;
      this.measures.push([time, id, shape, length, writhe, twist, linking, Math.abs(turns)]);
      this.totals.length += length;
      this.totals.writhe += writhe;
      this.totals.twist += twist;
    }
  }
}

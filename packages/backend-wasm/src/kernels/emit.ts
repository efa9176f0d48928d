import { Addressing, get, integer, LANES, plus } from './addressing.js';
import { Block, BLOCK_GLOBALS } from './block.js';
import { Level, type Graph, type Vector } from './graph.js';
import type { Layout } from './layout.js';

export interface KernelCode {
  readonly graph: Graph;
  readonly layout: Layout;
  readonly scalarCount: number;
  readonly outputs: readonly { readonly access: number; readonly value: Vector }[];
}

/** About as many as x86's sixteen vector registers hold beside the weights and partial sums. */
const READS_IN_REGISTERS = 10;

/**
 * In a light stencil, the loop's own counting takes a good share of the time. On long rows it is
 * spread over as many pairs of nodes as fit in this many operations.
 */
const UNROLLED_WORK = 320;
const UNROLLED_PAIRS = [8, 4];
const LONG_ROW = 32;

/**
 * A read that needs no load, as the pair of nodes before had its vector in hand: their east is this
 * pair's west. Two nodes read those elements, so no output may overwrite them.
 */
interface Carry {
  readonly follower: number;
  readonly leader: Vector;
}

/** Writes the loops of one kernel around its arithmetic. */
class SweepWriter {
  private readonly vectorLocals = new Set<string>();
  private readonly addressing: Addressing;
  private readonly nodeReads: Graph['reads'];

  constructor(private readonly code: KernelCode) {
    this.addressing = new Addressing(code.layout);
    this.nodeReads = code.graph.reads.filter(({ level }) => level === Level.Node);
  }

  write(): string {
    const single = this.code.layout.sizes.every((size) => size === 1);
    const body = single ? this.singleNode() : this.rows();
    const counters = ['$i', '$j', '$k', '$partner', '$stop', ...this.addressing.locals];
    return `(func (export "sweep")
      (param $frame i32) (param $row i32) (param $endRow i32) (param $begin i32) (param $end i32)
      ${counters.map((name) => `(local ${name} i32)`).join(' ')}
      ${[...this.vectorLocals].map((name) => `(local ${name} v128)`).join(' ')}
      ${body})`;
  }

  private singleNode(): string {
    return `${this.enterRow()} ${this.anyNodes(['$i'])}`;
  }

  private rows(): string {
    const { layout, outputs } = this.code;
    const values = outputs.map(({ value }) => value);
    const perCall = this.block((access) => this.addressing.loadAt(access, ['$i']), false);
    perCall.hoist(values, Level.Call);
    const perRow = this.block((access) => this.addressing.loadAt(access, ['$i']), false, perCall);
    perRow.hoist(values, Level.Row);

    return `${this.enterRow()} ${perCall.text}
      (loop $rows
        (local.set $j (i32.rem_u ${get('$row')} ${integer(layout.sizes[1])}))
        (local.set $k (i32.div_u ${get('$row')} ${integer(layout.sizes[1])}))
        ${this.enterRow()} ${perRow.text}
        ${this.row(perRow)}
        (br_if $rows (i32.lt_u (local.tee $row ${plus(get('$row'), 1)}) ${get('$endRow')})))`;
  }

  /** Pairs of nodes: by whole vectors in the interior, and lane by lane at the edges and the tail. */
  private row(perRow: Block): string {
    const { accesses, sizes } = this.code.layout;
    const [i, end] = [get('$i'), get('$end')];
    const start = `(local.set $i ${get('$begin')})`;
    const allInterior =
      sizes[0] % LANES === 0 && accesses.every(({ steps }) => steps[0].shift === 0);
    if (allInterior) return `${start} ${this.interior(perRow)}`;
    return `${start}
      (block $done (loop $pairs
        ${this.interior(perRow)}
        (br_if $done (i32.ge_s ${i} ${end}))
        (local.set $partner (i32.add ${i} (i32.lt_s ${plus(i, 1)} ${end})))
        ${this.anyNodes(['$i', '$partner'], perRow)}
        (local.set $i ${plus(i, LANES)})
        (br $pairs)))`;
  }

  /** Runs from `$i` for as long as no edge rule applies. */
  private interior(perRow: Block): string {
    const { addressing } = this;
    const { accesses, sizes } = this.code.layout;
    const shifts = accesses.map(({ steps }) => steps[0].shift);
    const interiorBegin = -Math.min(0, ...shifts);
    const interiorEnd = sizes[0] - Math.max(0, ...shifts);
    if (interiorEnd - interiorBegin < LANES) return '';

    const carries = this.carries();
    const preloads = carries.map(
      ({ follower }) => `(local.set $carry${follower} ${addressing.loadInterior(follower, 0)})`,
    );
    const { nodeWork } = this.code.graph;
    const unrolled = UNROLLED_PAIRS.find((pairs) => pairs * nodeWork <= UNROLLED_WORK);
    const turns = unrolled && carries.length > 0 && sizes[0] >= LONG_ROW ? [unrolled, 1] : [1];
    const loops = turns.map((pairs) => this.interiorLoop(pairs, carries, perRow));
    const [i, end, stop] = [get('$i'), get('$end'), get('$stop')];
    const limit = `(select ${end} ${integer(interiorEnd)} (i32.lt_s ${end} ${integer(interiorEnd)}))`;
    return `(local.set $stop ${plus(limit, -LANES)})
      (if (i32.and (i32.ge_s ${i} ${integer(interiorBegin)}) (i32.le_s ${i} ${stop})) (then
        ${addressing.enterInterior()} ${preloads.join(' ')}
        ${loops.join('\n')}))`;
  }

  /** Takes several pairs a turn, for as long as the last of them starts no later than `$stop`. */
  private interiorLoop(pairs: number, carries: readonly Carry[], perRow: Block): string {
    const body = Array.from({ length: pairs }, (_, pair) =>
      this.interiorPair(pair, carries, perRow),
    );
    const fits = `(i32.le_s ${get('$i')} ${plus(get('$stop'), -(pairs - 1) * LANES)})`;
    return `(if ${fits} (then (loop $interior
      ${body.join('\n')}
      ${this.addressing.moveOn(pairs)}
      (local.set $i ${plus(get('$i'), pairs * LANES)})
      (br_if $interior ${fits}))))`;
  }

  private interiorPair(pair: number, carries: readonly Carry[], perRow: Block): string {
    const { addressing } = this;
    const read = (access: number): string =>
      carries.some(({ follower }) => follower === access)
        ? get(`$carry${access}`)
        : addressing.loadInterior(access, pair);
    const block = this.block(read, true, perRow);
    const { outputs } = this.code;
    if (this.nodeReads.length > READS_IN_REGISTERS) {
      for (const { value } of outputs.slice(0, -1)) block.settle(value);
    }
    const stores = outputs.map(({ access, value }) =>
      addressing.storeInterior(access, pair, block.fetch(value)),
    );
    const handovers = carries.map(({ follower, leader }) => {
      this.vectorLocals.add(`$carry${follower}`);
      return `(local.set $carry${follower} ${block.fetch(leader)})`;
    });
    return [block.text, ...stores, ...handovers].join('\n');
  }

  private carries(): Carry[] {
    return this.nodeReads.flatMap(({ access: follower }) => {
      const leader = this.nodeReads.find(({ access }) => this.addressing.leads(access, follower));
      return leader ? [{ follower, leader }] : [];
    });
  }

  private anyNodes(indices: readonly string[], outer?: Block): string {
    const { addressing } = this;
    return this.evaluate(
      this.block((access) => addressing.loadAt(access, indices), indices.length > 1, outer),
      (access, vector) => addressing.storeAt(access, indices, vector),
    );
  }

  /** All reads precede all writes. */
  private evaluate(block: Block, store: (access: number, vector: string) => string): string {
    const stores = this.code.outputs.map(({ access, value }) => store(access, block.fetch(value)));
    return `${block.text}\n${stores.join('\n')}`;
  }

  private enterRow(): string {
    const start = this.code.scalarCount * Float64Array.BYTES_PER_ELEMENT;
    return this.addressing.enterRow(
      (array) =>
        `(i32.load offset=${start + array * Uint32Array.BYTES_PER_ELEMENT} ${get('$frame')})`,
    );
  }

  private block(read: (access: number) => string, twoLanes: boolean, outer?: Block): Block {
    const scalar = (index: number): string =>
      `(v128.load64_splat offset=${index * Float64Array.BYTES_PER_ELEMENT} ${get('$frame')})`;
    return new Block(this.vectorLocals, { read, scalar }, twoLanes, outer);
  }
}

/**
 * The fields of a module that imports the graph's callees by their index, and exports
 * `sweep(frame, firstRow, endRow, begin, end)`.
 *
 * That evaluates the nodes from `begin` up to `end` of each row from `firstRow` up to `endRow`.
 * Neither range may be empty, and a row may be cut only before an even node. The cuts change no
 * result. At `frame` lie the scalars as doubles, and then the arrays' 32-bit addresses.
 */
export function emit(code: KernelCode): string {
  const imports = code.graph.callees.map(
    ({ arity }, index) =>
      `(import "host" "${index}" (func $host${index} (param ${'f64 '.repeat(arity)}) (result f64)))`,
  );
  return [...imports, BLOCK_GLOBALS, new SweepWriter(code).write()].join('\n');
}

// Lines are copied, a few at a time, into a panel that holds value j of all of them side by side.
// A routine then works in the cache, whatever the axis, and its results are copied back.

/** The size of a double. */
export const BYTES = 8;

/** What multiplies a panel. Its code finds `$panel`, `$table` and the number `$filled` of lines. */
export interface PanelRoutine {
  readonly rows: number;
  /** Lines in a full panel. */
  readonly lanes: number;
  /** Doubles that it needs from the start of the panel on. */
  readonly workLength: number;
  /** Multiplications for each line. */
  readonly terms: number;
  /** Its constants, to be stored at `$table`. */
  readonly table: Float64Array;
  /** The locals and body of a function. */
  readonly code: string;
  /** Code for the address of row `$i` of the first line's result, and the bytes to the next line's. */
  readonly resultAddress: string;
  readonly resultStep: number;
}

export const each = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join('\n');

export const plus = (local: string, bytes: number): string =>
  `(i32.add (local.get ${local}) (i32.const ${bytes}))`;

export const advance = (local: string, bytes: number): string =>
  `(local.set ${local} ${plus(local, bytes)})`;

/** Repeats the body, at least once, while `counter`, raised by `step`, is below `limit`. */
export function repeat(counter: string, step: number, limit: string, body: string): string {
  return `(local.set ${counter} (i32.const 0))
    (loop ${body} ${advance(counter, step)} (br_if 0 (i32.lt_u (local.get ${counter}) ${limit})))`;
}

/**
 * Points `$line0`, `$line1`, … at the lines from `$first` on, in an array of lines of this length.
 * Lanes beyond the last line repeat it, so a panel that is not full needs no other code.
 */
function pointAtLines(array: string, lanes: number, length: number, stride: number): string {
  return each(
    lanes,
    (lane) => `
    (local.set $i ${plus('$first', lane)})
    (local.set $i (select (local.get $i) ${plus('$end', -1)} (i32.lt_u (local.get $i) (local.get $end))))
    (local.set $line${lane} (i32.add (local.get ${array}) (i32.add
      (i32.mul (i32.div_u (local.get $i) (i32.const ${stride})) (i32.const ${(stride * length * BYTES) | 0}))
      (i32.mul (i32.rem_u (local.get $i) (i32.const ${stride})) (i32.const ${BYTES})))))`,
  );
}

/**
 * A module that exports `sweep(panel, input, output, table, first, end)`. That takes addresses, and
 * a range of lines that is not empty. Ranges are independent of each other. `stride` is the distance
 * between a line's nodes.
 */
export function sweepText(routine: PanelRoutine, columns: number, stride: number): string {
  const { rows, lanes } = routine;
  const onLine = (lane: number): string => `(i32.add (local.get $line${lane}) (local.get $along))`;
  const gather = `
    ${each(lanes, (lane) => `(f64.store offset=${lane * BYTES} (local.get $at) (f64.load ${onLine(lane)}))`)}
    ${advance('$at', lanes * BYTES)} ${advance('$along', stride * BYTES)}`;
  const storeResult = (lane: number): string =>
    `(f64.store ${onLine(lane)} (f64.load offset=${lane * routine.resultStep} (local.get $at)))`;
  // From the last lane to the first, so that a line's own result replaces those of its repeats.
  const scatter = `
    (local.set $at ${routine.resultAddress})
    ${each(lanes, (turn) => storeResult(lanes - 1 - turn))}
    ${advance('$along', stride * BYTES)}`;
  return `
  (func $multiply (param $panel i32) (param $table i32) (param $filled i32) ${routine.code})
  (func (export "sweep")
    (param $panel i32) (param $input i32) (param $output i32) (param $table i32)
    (param $first i32) (param $end i32)
    (local $i i32) (local $at i32) (local $along i32) (local $filled i32)
    ${each(lanes, (lane) => `(local $line${lane} i32)`)}
    (loop $panels
      (local.set $filled (i32.sub (local.get $end) (local.get $first)))
      (if (i32.gt_u (local.get $filled) (i32.const ${lanes})) (then (local.set $filled (i32.const ${lanes}))))
      ${pointAtLines('$input', lanes, columns, stride)}
      (local.set $at (local.get $panel))
      (local.set $along (i32.const 0))
      ${repeat('$i', 1, `(i32.const ${columns})`, gather)}
      (call $multiply (local.get $panel) (local.get $table) (local.get $filled))
      ${pointAtLines('$output', lanes, rows, stride)}
      (local.set $along (i32.const 0))
      ${repeat('$i', 1, `(i32.const ${rows})`, scatter)}
      ${advance('$first', lanes)}
      (br_if $panels (i32.lt_u (local.get $first) (local.get $end)))))`;
}

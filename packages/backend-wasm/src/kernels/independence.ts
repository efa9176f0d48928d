// Threads may share a kernel only if no node writes an element that another node reads or writes.
// The test is cautious: what it cannot prove stays on one thread, in the usual order.
import { extentOf, type Access, type Layout } from './layout.js';

/** Callers mostly rotate a few arrays. */
const REMEMBERED_VERDICTS = 256;

interface Axis {
  readonly stride: number;
  readonly size: number;
}

/** The axes that an access moves along, from the longest stride down. */
function axesOf({ steps }: Access, sizes: readonly number[]): Axis[] {
  return steps
    .map(({ stride }, axis) => ({ stride: Math.abs(stride), size: sizes[axis] }))
    .filter(({ size }) => size > 1)
    .sort((a, b) => b.stride - a.stride);
}

function spanOf(axes: readonly Axis[]): number {
  return axes.reduce((span, { stride, size }) => span + stride * (size - 1), 0);
}

/** Each stride passes over all that the shorter ones reach, so each node has its own element. */
function isNested(axes: readonly Axis[]): boolean {
  return axes.every(({ stride }, axis) => stride > spanOf(axes.slice(axis + 1)));
}

/** Whether some two nodes have their elements this far apart. The axes must be nested. */
function isDistance(distance: number, axes: readonly Axis[]): boolean {
  if (axes.length === 0) return distance === 0;
  const [{ stride, size }, ...shorter] = axes;
  return [Math.floor(distance / stride), Math.ceil(distance / stride)].some(
    (steps) => Math.abs(steps) < size && isDistance(distance - steps * stride, shorter),
  );
}

/** An access with its offset, and the ends of its extent, counted from the start of the memory. */
interface Placed extends Access {
  readonly lowest: number;
  readonly highest: number;
}

function mayCollide(written: Placed, other: Placed, sizes: readonly number[]): boolean {
  if (written.highest < other.lowest || other.highest < written.lowest) return false;
  const isParallel = other.steps.every(({ stride }, axis) => stride === written.steps[axis].stride);
  if (!isParallel) return true;
  // An edge rule keeps a shifted read among the elements that it would have without the shift.
  const distance = other.offset - written.offset;
  if (distance === 0) return other.steps.some(({ shift }) => shift !== 0);
  return isDistance(distance, axesOf(written, sizes));
}

export class Independence {
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly layout: Layout,
    private readonly outputs: readonly Access[],
  ) {}

  /** Whether the nodes are independent when the kernel's arrays lie at these addresses. */
  holdsAt(addresses: Uint32Array): boolean {
    const key = addresses.join();
    let verdict = this.verdicts.get(key);
    if (verdict === undefined) {
      if (this.verdicts.size >= REMEMBERED_VERDICTS) this.verdicts.clear();
      verdict = this.examine(addresses);
      this.verdicts.set(key, verdict);
    }
    return verdict;
  }

  private examine(addresses: Uint32Array): boolean {
    const { sizes } = this.layout;
    const placed = (access: Access): Placed => {
      const start = addresses[access.array] / Float64Array.BYTES_PER_ELEMENT;
      const [lowest, highest] = extentOf(access, sizes).map((element) => start + element);
      return { ...access, offset: start + access.offset, lowest, highest };
    };
    const accesses = this.layout.accesses.map(placed);
    return this.outputs
      .map(placed)
      .every(
        (written) =>
          isNested(axesOf(written, sizes)) &&
          !accesses.some((other) => mayCollide(written, other, sizes)),
      );
  }
}

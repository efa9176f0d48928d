/**
 * Keeps evenly spaced items of a stream of unknown length, and its last. Whenever there are more
 * than `capacity`, every other one goes. `reduce` makes an item small, and runs only on those kept.
 */
export class EvenSample<Item, Reduced> {
  private kept: Reduced[] = [];
  private stride = 1;
  private count = 0;
  private unkeptLast: Item | undefined;

  constructor(
    private readonly capacity: number,
    private readonly reduce: (item: Item) => Reduced,
  ) {}

  add(item: Item): void {
    const index = this.count++;
    if (index % this.stride === 0 && this.kept.length === this.capacity) {
      this.kept = this.kept.filter((_, position) => position % 2 === 0);
      this.stride *= 2;
    }
    const keep = index % this.stride === 0;
    if (keep) this.kept.push(this.reduce(item));
    this.unkeptLast = keep ? undefined : item;
  }

  items(): Reduced[] {
    return this.unkeptLast === undefined ? this.kept : [...this.kept, this.reduce(this.unkeptLast)];
  }
}

type Sample = readonly [x: number, y: number];

interface Extremes {
  lowest: Sample;
  highest: Sample;
}

function include(extremes: Extremes, sample: Sample): void {
  if (sample[1] < extremes.lowest[1] || Number.isNaN(extremes.lowest[1])) extremes.lowest = sample;
  if (sample[1] > extremes.highest[1] || Number.isNaN(extremes.highest[1])) {
    extremes.highest = sample;
  }
}

/**
 * Thins a curve with increasing x without losing a spike: it keeps the two ends, and the lowest and
 * highest point in each of at most `capacity` groups (an even number) of consecutive points.
 */
export class Envelope {
  private groups: Extremes[] = [];
  private groupSize = 1;
  private count = 0;
  private readonly ends: Sample[] = [];

  constructor(private readonly capacity = 2048) {}

  add(x: number, y: number): void {
    const sample: Sample = [x, y];
    this.ends[Math.min(this.count, 1)] = sample;
    if (this.count === this.capacity * this.groupSize) this.mergePairs();
    if (this.count++ % this.groupSize === 0) this.groups.push({ lowest: sample, highest: sample });
    else include(this.groups[this.groups.length - 1], sample);
  }

  curve(): { x: number[]; y: number[] } {
    const extremes = this.groups.flatMap(({ lowest, highest }) => [lowest, highest]);
    const samples = [...new Set([...this.ends, ...extremes])].sort((a, b) => a[0] - b[0]);
    return { x: samples.map(([x]) => x), y: samples.map(([, y]) => y) };
  }

  private mergePairs(): void {
    for (let index = 0; index < this.groups.length; index += 2) {
      include(this.groups[index], this.groups[index + 1].lowest);
      include(this.groups[index], this.groups[index + 1].highest);
    }
    this.groups = this.groups.filter((_, index) => index % 2 === 0);
    this.groupSize *= 2;
  }
}

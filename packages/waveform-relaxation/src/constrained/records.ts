import type { Backend, Memory } from '@nagumo/core';

/** Records that lie together, so that one call of a kernel covers them all. */
export const PAGE = 32;

/** Records by the number of their step. Beyond the capacity, new ones overwrite the oldest. */
export class Records {
  private readonly pages: Float64Array[] = [];
  private readonly views: Float64Array[] = [];
  private readonly capacity: number;

  constructor(
    private readonly backend: Backend,
    private readonly length: number,
    leastCapacity: number,
  ) {
    this.capacity = PAGE * Math.ceil(leastCapacity / PAGE);
  }

  at(index: number): Float64Array {
    const slot = index % this.capacity;
    while (slot >= this.views.length) this.addPage();
    return this.views[slot];
  }

  /** The page that holds a record which has been used. */
  pageOf(index: number): Float64Array {
    return this.pages[Math.floor((index % this.capacity) / PAGE)];
  }

  /** Keeps what is left of the first `count` records. */
  remember(memory: Memory, count: number): void {
    const pages = Math.ceil(Math.min(count, this.capacity) / PAGE);
    while (this.pages.length < pages) this.addPage();
    this.pages.slice(0, pages).forEach((page, i) => memory.keep({ [`page ${i}`]: page }));
  }

  private addPage(): void {
    const { length } = this;
    const page = this.backend.allocate(PAGE * length);
    this.pages.push(page);
    for (let i = 0; i < PAGE; i++) this.views.push(page.subarray(i * length, (i + 1) * length));
  }
}

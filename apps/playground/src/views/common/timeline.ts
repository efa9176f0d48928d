import { shortNumber } from '../../draw/axes.js';
import { element } from '../../page/dom.js';

/** A slider over the moments computed so far. At its end, it follows the newest. */
export class Timeline<Moment extends { readonly time: number }> {
  private readonly slider = element('input', { type: 'range', max: 0, 'aria-label': 'Time' });
  private readonly clock = element('span');
  readonly element = element('div', { class: 'view-timeline' }, this.slider, this.clock);
  private moments: Moment[] = [];

  constructor(private readonly onMove: () => void) {
    this.slider.addEventListener('input', () => this.moved());
  }

  get current(): Moment | undefined {
    return this.moments.at(this.slider.valueAsNumber);
  }

  clear(): void {
    this.moments = [];
    this.add([]);
  }

  add(moments: readonly Moment[]): void {
    const isFollowing = this.slider.valueAsNumber >= this.moments.length - 1;
    this.moments.push(...moments);
    this.slider.max = String(Math.max(0, this.moments.length - 1));
    if (isFollowing) this.slider.value = this.slider.max;
    this.moved();
  }

  private moved(): void {
    const text = this.current ? `t = ${shortNumber(this.current.time, 5)}` : '';
    this.clock.textContent = this.slider.ariaValueText = text;
    this.onMove();
  }
}

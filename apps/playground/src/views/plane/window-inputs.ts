import type { PlaneSection } from '@nagumo/stability';
import type { Range } from '../../draw/range.js';
import { element } from '../../page/dom.js';
import { numberInput } from '../common/controls.js';

/** The ends of both axes, to read and to type. */
export class WindowInputs {
  private readonly axes = [0, 1].map(() => ({
    name: element('span'),
    low: numberInput(),
    high: numberInput(),
  }));
  readonly labels = this.axes.map(({ name, low, high }) =>
    element('label', {}, name, low, 'to', high),
  );

  constructor(onChange: (ranges: PlaneSection['ranges']) => void) {
    for (const label of this.labels) {
      label.addEventListener('change', () => {
        const [across, up] = this.axes.map(({ low, high }): Range => [
          low.valueAsNumber,
          high.valueAsNumber,
        ]);
        onChange([across, up]);
      });
    }
  }

  show(names: readonly string[], { fields, ranges }: PlaneSection): void {
    this.axes.forEach(({ name, low, high }, axis) => {
      name.textContent = names[fields[axis]];
      low.ariaLabel = `Least ${name.textContent}`;
      high.ariaLabel = `Greatest ${name.textContent}`;
      // What is being typed stays.
      [low, high].forEach((input, end) => {
        if (input !== document.activeElement) input.valueAsNumber = ranges[axis][end];
      });
    });
  }
}

import { tickStep } from 'd3-array';
import { shortNumber } from '../draw/axes.js';
import type { OpenProblem } from '../views/view.js';
import { byId, element } from './dom.js';
import { typeset } from './equations.js';
import { sectionsOf } from './source.js';

interface Row {
  readonly element: HTMLElement;
  show(value: number): void;
}

/** From 0 to about twice the value, in some two hundred round steps. */
function centre(slider: HTMLInputElement, value: number): void {
  const size = Math.abs(value) || 0.5;
  const step = tickStep(0, 2 * size, 200);
  const reach = Number((step * Math.ceil((2 * size) / step)).toPrecision(12));
  const [min, max] = [value > 0 ? 0 : -reach, value < 0 ? 0 : reach];
  Object.assign(slider, { min, max, step });
}

function sliderRow(name: string, set: (value: number) => void): Row {
  const slider = element('input', { type: 'range', 'aria-label': name });
  const box = element('input', { type: 'number', step: 'any', 'aria-label': `Value of ${name}` });
  slider.addEventListener('input', () => set(slider.valueAsNumber));
  box.addEventListener('change', () => {
    if (Number.isFinite(box.valueAsNumber)) set(box.valueAsNumber);
  });
  let shown: number | undefined;
  return {
    element: element('div', { class: 'parameter' }, typeset(name), slider, box),
    show(value) {
      if (value === shown) return;
      if (shown === undefined || value !== slider.valueAsNumber) centre(slider, value);
      slider.valueAsNumber = shown = value;
      box.value = String(Number(value.toPrecision(10)));
    },
  };
}

function derivedRow(name: string): Row {
  const text = element('span', { class: 'hint' });
  return {
    element: element('div', { class: 'parameter' }, typeset(name), text),
    show: (value) => (text.textContent = `${shortNumber(value, 6)}, by its formula`),
  };
}

/** A slider for each parameter that is a plain number. It rewrites that number in the text. */
export class Sliders {
  private rows = new Map<string, Row>();
  private layout = '';

  constructor(private readonly set: (name: string, value: number) => void) {}

  clear(): void {
    this.layout = '';
    byId('parameters').replaceChildren();
  }

  show({ text, problem }: OpenProblem): void {
    const entries = sectionsOf(text)('parameters').map(({ key, text, range }) => ({
      name: key,
      isPlain: range !== undefined && /^([\d\s.+\-*/^()]|\de|pi)+$/i.test(text),
    }));
    const layout = JSON.stringify(entries);
    if (layout !== this.layout) {
      this.layout = layout;
      this.rows = new Map(
        entries.map(({ name, isPlain }) => [
          name,
          isPlain ? sliderRow(name, (value) => this.set(name, value)) : derivedRow(name),
        ]),
      );
      const rows = [...this.rows.values()].map((row) => row.element);
      const none = element('p', { class: 'hint' }, 'Each number under "parameters" gets a slider.');
      byId('parameters').replaceChildren(...(rows.length > 0 ? rows : [none]));
    }
    const values = Object.values(problem.parameters); // in the order written
    [...this.rows.values()].forEach((row, i) => row.show(values[i]));
  }
}

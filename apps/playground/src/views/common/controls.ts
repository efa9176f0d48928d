import { element } from '../../page/dom.js';

type Content = Node | string;

export function button(text: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button' }, text);
  made.addEventListener('click', onClick);
  return made;
}

export const labelled = (text: string, control: HTMLElement): HTMLLabelElement =>
  element('label', {}, text, control);

export const toolbar = (...controls: Content[]): HTMLElement =>
  element('div', { class: 'toolbar' }, ...controls);

export const hint = (text = ''): HTMLElement => element('p', { class: 'hint' }, text);

export const heading = (text: string): HTMLElement => element('h3', {}, text);

export function numberInput(attributes: Record<string, string | number> = {}): HTMLInputElement {
  return element('input', { type: 'number', step: 'any', ...attributes });
}

/** An empty box leaves a setting to its default. What is no number gives NaN. */
export function numberIn(input: HTMLInputElement): number | undefined {
  return input.value === '' && !input.validity.badInput ? undefined : input.valueAsNumber;
}

/** Keeps the choice if it is still on offer. Each value is set, as an option's text loses spaces. */
export function offer(select: HTMLSelectElement, names: readonly string[], otherwise = 0): void {
  const kept = names.indexOf(select.value);
  select.replaceChildren(...names.map((name) => element('option', { value: name }, name)));
  select.selectedIndex = kept < 0 ? otherwise : kept;
}

/** Each row is headed by its first cell. A wide table scrolls. */
export function table(
  caption: string,
  columns: readonly string[],
  rows: readonly (readonly Content[])[],
): HTMLElement {
  const head = element('tr', {}, ...columns.map((name) => element('th', { scope: 'col' }, name)));
  const body = rows.map(([first, ...rest]) => {
    const cells = rest.map((cell) => element('td', {}, cell));
    return element('tr', {}, element('th', { scope: 'row' }, first), ...cells);
  });
  const parts = [
    columns.length > 0 ? element('thead', {}, head) : '',
    element('tbody', {}, ...body),
  ];
  const whole = element('table', { 'aria-label': caption }, ...parts);
  return element('div', { class: 'view-table' }, whole);
}

export function legendKey(text: string, colour: string, kind = 'line'): HTMLElement {
  const mark = element('i', { class: kind });
  mark.style.color = colour;
  return element('span', { class: 'view-key' }, mark, text);
}

/** The choice of two different fields for the axes of a plane. */
export class AxisChoice {
  private readonly selects = [element('select'), element('select')];
  readonly labels = [labelled('Across', this.selects[0]), labelled('Up', this.selects[1])];
  fields: readonly [number, number] = [0, 1];

  constructor(onChange: () => void) {
    this.selects.forEach((select, axis) =>
      select.addEventListener('change', () => {
        this.settle(1 - axis, this.fields[axis]);
        onChange();
      }),
    );
  }

  /** Unless `afresh`, an axis keeps its field if there is still one of that name. */
  offer(names: readonly string[], afresh: boolean): void {
    if (afresh) for (const select of this.selects) select.replaceChildren();
    this.selects.forEach((select, axis) => offer(select, names, axis));
    this.settle(1, this.selects[0].selectedIndex === 0 ? 1 : 0);
    for (const label of this.labels) label.hidden = names.length < 2;
  }

  /** If both axes show one field, the given axis gives way. */
  private settle(axis: number, otherField: number): void {
    const [across, up] = this.selects;
    if (across.selectedIndex === up.selectedIndex) this.selects[axis].selectedIndex = otherField;
    this.fields = [across.selectedIndex, up.selectedIndex];
  }
}

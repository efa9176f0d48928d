import { views } from '../views/index.js';
import type { MountedView, OpenProblem, View, ViewHost } from '../views/view.js';
import { byId, element } from './dom.js';

export const SIMULATION = 'simulation';

interface Tab {
  readonly id: string;
  readonly button: HTMLButtonElement;
  readonly panel: HTMLElement;
  readonly view?: View;
  mounted?: MountedView;
}

/** The simulation and the views that suit the problem, with the arrow keys of an ARIA tab list. */
export class Tabs {
  private readonly tabs: Tab[];
  private current: Tab;
  private open?: OpenProblem;
  private showing = new AbortController();

  constructor(
    private readonly host: ViewHost,
    private readonly onSelect: (id: string) => void,
  ) {
    this.current = this.addTab(SIMULATION, 'Simulation', byId(SIMULATION));
    const others = views.map((view) => {
      const panel = byId('stage').appendChild(element('div', { id: `view-${view.id}` }));
      return { ...this.addTab(view.id, view.title, panel), view };
    });
    this.tabs = [this.current, ...others];
    this.mark();
    byId('tabs').addEventListener('keydown', (event) => this.moveBy(event));
  }

  get selected(): string {
    return this.current.id;
  }

  /** A tab that is unknown, or does not suit the problem, gives way to the simulation. */
  show(open: OpenProblem, id = this.current.id): void {
    this.open = open;
    for (const { button, view } of this.tabs) button.hidden = view?.suits(open.problem) === false;
    const tab = this.tabs.find((other) => other.id === id && !other.button.hidden) ?? this.tabs[0];
    this.showing.abort();
    this.showing = new AbortController();
    this.current = tab;
    this.mark();
    tab.mounted ??= tab.view?.mount(tab.panel, this.host);
    tab.mounted?.show(open, this.showing.signal);
    this.onSelect(tab.id);
  }

  /** For a text that holds no problem. */
  close(): void {
    this.showing.abort();
    [this.open, this.current] = [undefined, this.tabs[0]];
    for (const { button, view } of this.tabs) button.hidden = view !== undefined;
    this.mark();
  }

  private addTab(id: string, title: string, panel: HTMLElement): Tab {
    const attributes = { id: `tab-${id}`, role: 'tab', 'aria-controls': panel.id };
    const button = byId('tabs').appendChild(element('button', attributes, title));
    button.addEventListener('click', () => {
      if (this.open && id !== this.current.id) this.show(this.open, id);
    });
    panel.setAttribute('role', 'tabpanel');
    panel.setAttribute('aria-labelledby', button.id);
    return { id, button, panel };
  }

  private mark(): void {
    for (const { id, button, panel } of this.tabs) {
      const isCurrent = id === this.current.id;
      button.setAttribute('aria-selected', String(isCurrent));
      button.tabIndex = isCurrent ? 0 : -1;
      panel.hidden = !isCurrent;
    }
  }

  private moveBy({ key }: KeyboardEvent): void {
    const offered = this.tabs.filter(({ button }) => !button.hidden);
    const index = offered.indexOf(this.current);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[key];
    if (target === undefined) return;
    const button = offered.at(target % offered.length)?.button;
    button?.focus();
    button?.click();
  }
}

import { element } from '../../page/dom.js';
import { button } from './controls.js';

/** One computation at a time: its progress, the means to stop it, its warnings and its failure. */
export class Job {
  private readonly state = element('span', { role: 'status' });
  private readonly progress = element('progress', { 'aria-label': 'Progress' });
  private readonly gauge = element('span', {}, this.state, this.progress);
  private readonly toggle = button('Stop', () => this.stopOrRepeat());
  private readonly warnings = element('div', { class: 'view-stack' });
  private readonly failure = element('p', { class: 'notice error', role: 'alert', hidden: '' });
  readonly bar = element('span', { class: 'view-job' }, this.gauge, this.toggle);
  readonly notices = element('div', { class: 'view-stack' }, this.failure, this.warnings);
  /** Whether the latest computation came to its end. */
  isDone = false;
  private running?: AbortController;

  /** `repeat` starts the computation anew, and `reword` fits a message to the page. */
  constructor(
    private readonly repeat: () => void,
    private readonly reword = (message: string): string => message,
  ) {
    this.bar.hidden = true;
  }

  /** Ends the computation before it. So does `outer`. */
  async run(
    doing: string,
    outer: AbortSignal,
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    this.running?.abort();
    const own = (this.running = new AbortController());
    const signal = AbortSignal.any([outer, own.signal]);
    this.isDone = false;
    this.failure.hidden = true;
    this.warn([]);
    this.display(`${doing}…`);
    let outcome = 'Done';
    try {
      await work(signal);
    } catch (error) {
      outcome = signal.aborted ? 'Stopped' : 'Failed';
      if (!signal.aborted) this.fail(error);
    }
    if (this.running !== own) return;
    this.running = undefined;
    this.isDone = outcome === 'Done';
    this.display(outcome);
  }

  advance(fraction: number): void {
    this.progress.value = fraction;
  }

  warn(given: readonly string[]): void {
    const messages = given.map(this.reword);
    if (messages.join('') === this.warnings.textContent) return;
    const notices = messages.map((text) => element('p', { class: 'notice warning' }, text));
    this.warnings.replaceChildren(...notices);
  }

  /** Shows the failure of something done on the side, such as saving. */
  watch(errand: Promise<void>): void {
    errand.catch((error: unknown) => this.fail(error));
  }

  fail(error: unknown): void {
    this.failure.textContent = this.reword(error instanceof Error ? error.message : String(error));
    this.failure.hidden = false;
  }

  private display(state: string): void {
    this.bar.hidden = false;
    this.state.textContent = state;
    this.progress.removeAttribute('value');
    this.progress.hidden = !this.running;
    this.toggle.textContent = this.running ? 'Stop' : 'Run again';
  }

  private stopOrRepeat(): void {
    if (this.running) this.running.abort();
    else this.repeat();
  }
}

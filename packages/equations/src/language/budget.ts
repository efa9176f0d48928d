import { limits, tooLarge } from '../limits.js';
import { quote, refusal, type Origin } from '../origin.js';

/** Keeps the expansion of one problem finite: counts its steps, and notices circles. */
export class Budget {
  private steps = 0;
  private readonly waiting: string[] = [];

  spend(steps: number, at: Origin): void {
    this.steps += steps;
    if (this.steps > limits.expansion) throw tooLarge(at);
  }

  /** Works out a name, which must not be waiting for itself. */
  resolve<Result>(name: string, at: Origin, work: () => Result): Result {
    const { waiting } = this;
    if (waiting.includes(name)) {
      const circle = [...waiting.slice(waiting.indexOf(name)), name].join(' → ');
      throw refusal(at, `${quote(name)} depends on itself: ${circle}.`, 'Break the circle.');
    }
    if (waiting.length >= limits.chain) {
      const reason = `More than ${limits.chain} names are each defined by the next.`;
      throw refusal(at, reason, 'Shorten the chain.');
    }
    waiting.push(name);
    try {
      return work();
    } finally {
      waiting.pop();
    }
  }
}

// The few numbers that stand for a whole run.
import type { Frame, Problem } from '@nagumo/core';
import { summarise } from '@nagumo/numerics';

type Measure = readonly [name: string, value: number];

/** One quantity of an ODE over the frames. The mean is by the trapezoidal rule. */
class Course {
  private min = Infinity;
  private max = -Infinity;
  private integral = 0;
  private duration = 0;
  private last?: { readonly time: number; readonly value: number };

  add(time: number, value: number): void {
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
    if (this.last) {
      const step = time - this.last.time;
      this.integral += (step * (value + this.last.value)) / 2;
      this.duration += step;
    }
    this.last = { time, value };
  }

  summary(): Record<string, number> {
    const final = this.last?.value ?? NaN;
    const mean = this.duration === 0 ? final : this.integral / this.duration;
    return { final, min: this.min, mean, max: this.max };
  }
}

function valuesOf({ fields, outputs }: Frame, name: string): Float64Array {
  return outputs && Object.hasOwn(outputs, name) ? outputs[name] : fields[name];
}

/** Follows the frames of one run. */
export class Measurer {
  private readonly quantities: readonly string[];
  private readonly courses: readonly Course[];
  private readonly firings: Map<string, number>;
  private last?: Frame;

  constructor({ fields, outputs = [], events = [], axes }: Problem) {
    this.quantities = [...fields, ...outputs].map(({ name }) => name);
    this.courses = axes.length === 0 ? this.quantities.map(() => new Course()) : [];
    this.firings = new Map(events.map(({ name }) => [name, 0]));
  }

  add(frame: Frame): void {
    this.courses.forEach((course, index) => {
      course.add(frame.time, valuesOf(frame, this.quantities[index])[0]);
    });
    for (const { name, nodes } of frame.events ?? []) {
      this.firings.set(name, (this.firings.get(name) ?? 0) + nodes.length);
    }
    this.last = frame;
  }

  /** An ODE is summarised over time; anything else over space, in its last frame. */
  measures(): Record<string, number> {
    const { last } = this;
    if (!last) return {};
    const measures = this.quantities.flatMap((name, index): Measure[] => {
      const overSpace = (): Record<string, number> => {
        const { min, mean, max } = summarise(last.grid, valuesOf(last, name));
        return { min, mean, max };
      };
      const summary = this.courses[index]?.summary() ?? overSpace();
      return [
        ...Object.entries(summary).map(([kind, value]): Measure => [`${name}.${kind}`, value]),
        ...last.probes.map((values, probe): Measure => [`${name}.probe${probe + 1}`, values[name]]),
      ];
    });
    const counts = [...this.firings].map(([name, count]): Measure => [`${name}.count`, count]);
    return Object.fromEntries([
      ...measures,
      ...counts,
      ...Object.entries(last.particles?.measures ?? {}),
    ]);
  }
}

import type { Frame } from '@nagumo/core';

/** The values of a field or an output. */
export function valuesOf(frame: Frame, name: string): Float64Array {
  return Object.hasOwn(frame.fields, name) ? frame.fields[name] : (frame.outputs ?? {})[name];
}

export function namesIn({ fields, outputs }: Frame): string[] {
  return [...Object.keys(fields), ...Object.keys(outputs ?? {})];
}

/** The frames of the last time span. With two or three axes, the earlier ones keep only probes. */
export function extended(
  earlier: readonly Frame[],
  added: readonly Frame[],
  span: number,
): Frame[] {
  const latest = added.at(-1);
  if (!latest) return [...earlier];
  const keepsFields = latest.grid.axes.length < 2;
  // A changed run repeats the time from which it goes on, and the later frame counts.
  return [...earlier, ...added]
    .filter(
      ({ time }, i, all) => time !== all[i + 1]?.time && time >= latest.time - span * (1 + 1e-9),
    )
    .map((frame) =>
      keepsFields || frame === latest
        ? frame
        : {
            index: frame.index,
            time: frame.time,
            probes: frame.probes,
            grid: latest.grid,
            fields: {},
          },
    );
}

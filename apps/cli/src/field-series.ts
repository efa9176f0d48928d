// The frames of a run as a time series for ParaView.
import { NagumoError, type Frame, type Observation, type Problem } from '@nagumo/core';
import { createVtkSeries, encodeVtkFields, type ResultFolder } from '@nagumo/io';

export const FIELD_SERIES = {
  name: 'fields.vtk.series',
  companion: 'fields-vtk',
  description: 'every frame, for ParaView',
};

export interface FieldSeries {
  /** The observers no longer have their maps of a frame that comes from the store. */
  add(frame: Frame, isStored: boolean): void;
  flush(): void;
}

export function checkFieldSeries({ axes, morphology }: Problem): void {
  if (axes.length > 0 && !morphology) return;
  const remedy = 'Leave it out: data.zarr holds every frame.';
  throw new NagumoError('input', '--vtk needs a domain that is a box.', { remedy });
}

/** A file holds the fields, the outputs, and each observer's maps as they stand at that frame. */
export function openFieldSeries(
  folder: ResultFolder,
  observations: readonly Observation[],
): FieldSeries {
  const series = createVtkSeries(
    folder.claim(FIELD_SERIES.name),
    folder.claim(FIELD_SERIES.companion),
  );
  return {
    add({ grid, time, fields, outputs }, isStored) {
      if (isStored && series.adopt(time)) return;
      const arrays = { ...fields, ...outputs };
      for (const observation of isStored ? [] : observations) {
        for (const [key, values] of Object.entries(observation.findings().maps?.values ?? {})) {
          arrays[`${observation.name}-${key}`] = values;
        }
      }
      series.append(time, encodeVtkFields(grid, time, arrays));
    },
    flush: () => series.flush(),
  };
}

// What a run's observers leave on disk.
import type { CurveMoment, Findings, FindingTable, Frame, Problem } from '@nagumo/core';
import { createCsv, createVtkSeries, encodeNpy, encodeVtkCurves } from '@nagumo/io';
import type { ResultFolder } from '@nagumo/io';
import { planFindingPictures } from '@nagumo/plot';

export interface FindingFile {
  readonly name: string;
  readonly description: string;
  /** A folder that belongs to it. */
  readonly companion?: string;
  /** False if there was nothing to save. */
  save(folder: ResultFolder, last: Frame): boolean;
}

/** A plug-in chooses the names of observers, tables and maps, and they must not lead out of the folder. */
const fileName = (name: string): string => name.replace(/^\W|[^\w.-]/g, '_');

function tableFile(name: string, { description, columns, rows }: FindingTable): FindingFile {
  return {
    name,
    description,
    save(folder) {
      const csv = createCsv(folder.claim(name), columns);
      for (const row of rows) csv.append(row);
      csv.flush();
      return true;
    },
  };
}

function curveFile(
  stem: string,
  description: string,
  moments: readonly CurveMoment[],
): FindingFile {
  const [name, companion] = [`${stem}.vtk.series`, `${stem}-vtk`];
  return {
    name,
    companion,
    description: `${description}, for ParaView`,
    save(folder) {
      const series = createVtkSeries(folder.claim(name), folder.claim(companion));
      for (const moment of moments) series.append(moment.time, encodeVtkCurves(moment));
      series.flush();
      return true;
    },
  };
}

function wholeFile(
  given: string,
  description: string,
  contentOf: (last: Frame) => Uint8Array | undefined,
): FindingFile {
  const name = fileName(given);
  return {
    name,
    description,
    save(folder, last) {
      const content = contentOf(last);
      if (content) folder.write(name, content);
      return content !== undefined;
    },
  };
}

/** The names depend only on which parts the findings have, so they are known before the run. */
export function findingFiles(
  problem: Problem,
  title: string,
  observer: string,
  findings: Findings,
): FindingFile[] {
  const stem = fileName(observer);
  const { tables = {}, curves, maps } = findings;
  const pictures = planFindingPictures(problem, findings, { stem, title });
  const shapeOf = ({ grid }: Frame): number[] => grid.axes.map(({ nodes }) => nodes.length);
  return [
    ...pictures.map((picture) =>
      wholeFile(picture.name, picture.description, (last) => picture.draw(last)),
    ),
    ...Object.entries(tables).map(([key, table]) =>
      tableFile(fileName(`${stem}-${key}.csv`), table),
    ),
    ...(curves ? [curveFile(stem, curves.description, curves.moments)] : []),
    ...Object.entries(maps?.values ?? {}).map(([key, values]) =>
      wholeFile(`${stem}-${key}.npy`, `the map "${key}", for NumPy`, (last) =>
        encodeNpy(shapeOf(last), values),
      ),
    ),
  ];
}

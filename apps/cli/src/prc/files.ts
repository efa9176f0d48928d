// What `prc` leaves on disk. This module is loaded only when there is output to write.
import type { Grid } from '@nagumo/core';
import { createCsv, planResultFolder } from '@nagumo/io';
import { drawLineChart, type ChartPanel } from '@nagumo/plot';
import type { Course, Response } from '@nagumo/prc';
import type { LoadedProblem } from '../problem-command.js';
import { titleOf, type WrittenResult } from '../result-files.js';
import { interactionPanels, lockingPanels, responsePanels, stimulusPanels } from './charts.js';
import type { PrcFlags } from './flags.js';
import type { Findings } from './report.js';

const PICTURE = { name: 'prc.png', description: 'the cycle and the response of each field' };
const TABLE = { name: 'prc.csv', description: 'the same at the phases asked for' };
const FINE_TABLE = { name: 'prc-fine.csv', description: 'and at as many as show every peak' };
const NODES = { name: 'prc-nodes.csv', description: 'the response of each node' };
const INTERACTION = { name: 'interaction.png', description: 'the interaction of two cells' };
const INTERACTION_TABLE = { name: 'interaction.csv', description: 'the same, as a table' };
const LOCKING = {
  name: 'locking.png',
  description: 'the effect of the forcing, and the locking range',
};
const LOCKING_TABLE = { name: 'locking.csv', description: 'that effect, as a table' };
const STIMULUS = { name: 'stimulus.png', description: 'the advance that the stimulus brings' };
const STIMULUS_TABLE = { name: 'stimulus.csv', description: 'that advance, and the phase' };

type Column = readonly [heading: string, values: readonly number[]];

function writeColumns(path: string, columns: readonly Column[]): void {
  const csv = createCsv(
    path,
    columns.map(([heading]) => heading),
  );
  columns[0][1].forEach((_, row) => csv.append(columns.map(([, values]) => values[row])));
  csv.flush();
}

function courseColumns({ phases, state, response }: Course, period: number): Column[] {
  return [
    ['phase', phases],
    ['time', phases.map((phase) => phase * period)],
    ...Object.entries(state),
    ...Object.entries(response).map(([name, values]): Column => [`response ${name}`, values]),
  ];
}

/** A row for each phase and node. */
function nodeColumns({ phases, atNodes = {} }: Response, { axes }: Grid): Column[] {
  const responses = Object.entries(atNodes).map(([name, rows]): Column => [
    `response ${name}`,
    rows.flatMap((row) => [...row]),
  ]);
  const rows = responses[0][1];
  let stride = 1;
  const positions = axes.map(({ name, nodes }): Column => {
    const column = rows.map((_, row) => nodes[Math.floor(row / stride) % nodes.length]);
    stride *= nodes.length;
    return [name, column];
  });
  return [
    ['phase', rows.map((_, row) => phases[Math.floor(row / stride)])],
    ...positions,
    ...responses,
  ];
}

/** Refuses an unsuitable folder at once, and touches nothing until the function returned is called. */
export function planFiles(
  loaded: LoadedProblem,
  { out, overwrite, couple, force, stimulus }: PrcFlags,
): (findings: Findings, grid: Grid) => Pick<WrittenResult, 'folder' | 'files'> {
  const planned = [
    ...[PICTURE, TABLE, FINE_TABLE],
    ...(loaded.problem.axes.length > 0 ? [NODES] : []),
    ...(couple ? [INTERACTION, INTERACTION_TABLE] : []),
    ...(force ? [LOCKING, LOCKING_TABLE] : []),
    ...(stimulus ? [STIMULUS, STIMULUS_TABLE] : []),
  ];
  const name = `${loaded.source.name}-prc`;
  const plan = planResultFolder({
    path: out,
    name,
    overwrite,
    files: planned.map((file) => file.name),
  });

  return (findings, grid) => {
    const { period, response, atPhases, inFull, interaction, locking } = findings;
    const folder = plan.create();
    const draw = (file: string, subject: string, panels: ChartPanel[]): void =>
      folder.write(file, drawLineChart({ title: `${titleOf(loaded)}: ${subject}`, panels }));
    const tabulate = (file: string, columns: Column[]): void =>
      writeColumns(folder.claim(file), columns);

    tabulate(TABLE.name, courseColumns({ ...atPhases, response: response.values }, period));
    tabulate(FINE_TABLE.name, courseColumns(inFull, period));
    if (response.atNodes) tabulate(NODES.name, nodeColumns(response, grid));
    draw(PICTURE.name, 'phase response', responsePanels(findings));
    if (interaction) {
      const { phases, values, drift } = interaction;
      tabulate(
        INTERACTION_TABLE.name,
        Object.entries({ lead: phases, interaction: values, drift }),
      );
      draw(INTERACTION.name, 'two coupled cells', interactionPanels(interaction));
    }
    if (locking) {
      tabulate(
        LOCKING_TABLE.name,
        Object.entries({ phase: locking.phases, effect: locking.values }),
      );
      draw(LOCKING.name, 'periodic forcing', lockingPanels(locking, period));
    }
    if (findings.stimulus) {
      const { times, phases, advances } = findings.stimulus;
      tabulate(STIMULUS_TABLE.name, Object.entries({ t: times, phase: phases, advance: advances }));
      draw(STIMULUS.name, 'a stimulus', stimulusPanels(findings.stimulus));
    }
    return {
      folder: folder.path,
      files: planned.filter((file) => file !== NODES || response.atNodes),
    };
  };
}

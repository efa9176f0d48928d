import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { workplace } from './command';
import { fromPhase, restart, RING } from './scroll-ring';

test('a run saves its filaments, and a restart from its VTK file ends on the same bits', () => {
  const files = { 'ring.yaml': RING, 'again.yaml': restart('a/fields-vtk/fields-0001.vtk', 0.5) };
  const { nagumo, path } = workplace(files);
  const { observations, output } = JSON.parse(nagumo('run ring.yaml --out a --vtk --json').stdout);
  expect(observations.filaments.tables.measures.t).toEqual([0, 0.5, 1]);
  expect(observations.filaments.tables.measures.length[0] / (14 * Math.PI)).toBeCloseTo(1, 1);
  const expected = [
    'filaments.png',
    'filaments.gif',
    'filaments-measures.png',
    'cores-indicator.npy',
  ];
  expect(output.files).toEqual(expect.arrayContaining(expected));
  expect(output.files.filter((name) => !existsSync(path('a', name)))).toEqual([]);

  expect(nagumo('run again.yaml --out b').stdout).toContain('Observer filaments: filaments 1,');
  const [whole, resumed] = ['a', 'b'].map((folder) => openStore(path(folder, 'data.zarr')));
  expect(resumed.frame(1).fields.u).toEqual(whole.frame(2).fields.u);
});

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import vtkmodules.vtkIOLegacy']).status === 0,
);

/** Reads both series with VTK, and writes the middle frame again with VTK's own writer. */
const READ_IN_VTK = `
import json, math, os, sys
from vtkmodules.vtkIOLegacy import vtkDataSetReader, vtkDataSetWriter
os.chdir(sys.argv[1])

def series(name):
    for entry in json.load(open(name))['files']:
        reader = vtkDataSetReader()
        reader.SetFileName(entry['name'])
        reader.Update()
        yield entry['time'], reader.GetOutput()

fields, lines = [], []
for time, grid in series('fields.vtk.series'):
    data = grid.GetPointData()
    fields.append(dict(
        time=time, stamp=grid.GetFieldData().GetArray('TIME').GetValue(0), kind=grid.GetClassName(),
        names=[data.GetArrayName(n) for n in range(data.GetNumberOfArrays())],
        point=grid.GetPoint(1000), v=data.GetArray('v').GetValue(1000)))
    if time == 0.5:
        writer = vtkDataSetWriter()
        writer.SetInputData(grid)
        writer.SetFileName('rewritten.vtk')
        writer.SetFileTypeToBinary()
        writer.Write()
for time, grid in series('filaments.vtk.series'):
    cell = grid.GetCell(0)
    points = [grid.GetPoint(cell.GetPointId(n)) for n in range(cell.GetNumberOfPoints())]
    lines.append(dict(
        time=time, cells=grid.GetNumberOfCells(), kind=cell.GetClassName(),
        id=grid.GetCellData().GetArray('id').GetValue(0),
        length=sum(map(math.dist, points, points[1:]))))
print(json.dumps(dict(fields=fields, lines=lines)))
`;

test.runIf(python)('VTK reads both time series, and a run restarts from what VTK writes', () => {
  const { nagumo, path } = workplace({
    'ring.yaml': RING,
    'state.yaml': restart('a/rewritten.vtk', 0.5),
    'phase.yaml': fromPhase('a/fields-vtk/fields-0000.vtk'),
  });
  const report = JSON.parse(nagumo('run ring.yaml --out a --vtk --json').stdout);
  const { fields, lines } = JSON.parse(execFileSync(python, ['-c', READ_IN_VTK, path('a')]));
  const store = openStore(path('a', 'data.zarr'));
  const { length } = report.observations.filaments.tables.measures;
  [0, 0.5, 1].forEach((time, n) => {
    expect(fields[n]).toEqual({
      time,
      stamp: time,
      kind: 'vtkStructuredPoints',
      names: ['u', 'v', 'angle', 'cores-indicator'],
      point: [4.5, -8.5, -1.5], // node 1000 is (16, 1, 2)
      v: store.frame(n).fields.v[1000],
    });
    const closeLength = expect.closeTo(length[n], 9);
    expect(lines[n]).toEqual({ time, cells: 1, kind: 'vtkPolyLine', id: 1, length: closeLength });
  });

  for (const name of ['state', 'phase']) {
    const again = JSON.parse(nagumo(`run ${name}.yaml --no-output --json`).stdout);
    expect(again.fields.u.mean.at(-1)).toBeCloseTo(report.fields.u.mean.at(-1), 12);
  }
});

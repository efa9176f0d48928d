import { execFileSync, spawnSync } from 'node:child_process';
import { openStore } from '@nagumo/io';
import { expect, test } from 'vitest';
import { workplace } from './command';
import { fromPhase, restart, RING } from './scroll-ring';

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

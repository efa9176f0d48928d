export { createCsv, type CsvWriter } from './csv.js';
export { createFileLoader, type InputFiles, type RecordingLoader } from './inputs/loader.js';
export {
  isOdeFile,
  loadProblem,
  parseOde,
  type ProblemFile,
  type TranslatedProblem,
} from './problem-file.js';
export { readRecording, type RecordingFile, type RecordingRequest } from './recordings/read.js';
export { holdResultFolder, latestResultFolder, planResultFolder } from './result-folder.js';
export type { FolderRequest, ResultFolder } from './result-folder.js';
export { readTextFile, type TextFile } from './text-file.js';
export { encodeNpy } from './npy-writer.js';
export { createVtkSeries, type VtkSeries } from './vtk/series.js';
export { encodeVtkCurves, encodeVtkFields } from './vtk/writer.js';
export type { Provenance, RunStatus, StoreAttributes } from './zarr/format.js';
export { resumeFrom, type Resumption } from './zarr/resumption.js';
export { openStore, type StoredResult } from './zarr/store-reader.js';
export type { StoreSpec } from './zarr/store-layout.js';
export { createStore, type StoreWriter } from './zarr/store-writer.js';

// What works on bytes alone, and so in a browser too.
export { encodeCsv } from './csv-text.js';
export { createMemoryLoader, type InputFiles, type InputLoader } from './inputs/loader.js';
export { encodeNpy } from './npy-writer.js';
export { decodeRecording, type RecordingFile, type RecordingRequest } from './recordings/read.js';
export { decodeText, type TextFile } from './text-file.js';
export { isOdeFile, parseOde, type ProblemFile, type TranslatedProblem } from './xppaut/parse.js';

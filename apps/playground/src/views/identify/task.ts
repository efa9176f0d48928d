import { NagumoError } from '@nagumo/core';
import type { RecordingFile, RecordingRequest } from '@nagumo/io/browser';
import { identifier, simulateOscillator } from '@nagumo/sysid';
import type { Identification, IdentifyOptions, OscillatorSpec } from '@nagumo/sysid';
import type { TaskContext } from '../view.js';

export type Source =
  | { readonly file: File; readonly reading: RecordingRequest }
  | { readonly example: OscillatorSpec };

/** What is known before the fit, and worth showing if that fails. */
export interface RecordingFacts extends Omit<RecordingFile, 'samples'> {
  readonly length: number;
}

/** A file is held whole, beside its samples and their transforms. */
const FILE_SHARE_OF_MEMORY = 1 / 8;

async function recordingOf(source: Source, byteLimit: number): Promise<RecordingFile> {
  if ('example' in source)
    return { ...simulateOscillator(source.example), timeUnit: 's', warnings: [] };
  const { file, reading } = source;
  const limit = byteLimit * FILE_SHARE_OF_MEMORY;
  if (file.size > limit) {
    throw new NagumoError(
      'input',
      `${file.name} is larger than the ${limit / 2 ** 20} MiB that this page reads.`,
      {
        remedy: 'Use the command nagumo identify.',
      },
    );
  }
  const { decodeRecording } = await import('@nagumo/io/browser');
  return decodeRecording(file.name, new Uint8Array(await file.arrayBuffer()), reading);
}

export async function identify(
  { source, options }: { readonly source: Source; readonly options: IdentifyOptions },
  { solver, byteLimit, report }: TaskContext<RecordingFacts>,
): Promise<Identification> {
  const recording = await recordingOf(source, byteLimit);
  const { samples, ...facts } = recording;
  report({ ...facts, length: samples.length });
  const built = solver.build(identifier);
  try {
    return built.value.fit(recording, options);
  } finally {
    built.close();
  }
}

// This folder is loaded only by `identify`.
import { createSolver, NagumoError, type Recording } from '@nagumo/core';
import { readRecording } from '@nagumo/io';
import { identifier, sysid, type Identifier } from '@nagumo/sysid';
import type { Session } from '../session.js';
import { announce } from '../terminal/saved-files.js';
import { counted, print, shortNumber, tell, warn } from '../terminal/text.js';
import type { IdentifyFlags } from './flags.js';
import { describeFindings, findingsAsJson, warningsOf, type Findings } from './report.js';

function examine(fitter: Identifier, recording: Recording, flags: IdentifyFlags): Findings {
  // The flag is true unless it is turned off, and the default depends on the method.
  const options = { ...flags, blur: flags.blur ? undefined : false };
  if (flags.window === undefined) return { whole: fitter.fit(recording, options) };
  const spacing = { length: flags.window, step: flags.windowStep };
  const windows = fitter.fitWindows(recording, spacing, options);
  const [first] = windows;
  if (windows.every((window) => 'failure' in window) && 'failure' in first) {
    const remedy = 'Try longer windows.';
    throw new NagumoError('input', `No window allows a fit. ${first.failure}`, { remedy });
  }
  try {
    return { whole: fitter.fit(recording, options), windows };
  } catch (error) {
    if (error instanceof NagumoError) return { failure: error.reason, windows };
    throw error;
  }
}

export async function identify(
  session: Session,
  file: string,
  flags: IdentifyFlags,
): Promise<void> {
  if (flags.windowStep !== undefined && flags.window === undefined) {
    throw new NagumoError('input', '--window-step needs --window.');
  }
  const save = flags.output
    ? (await import('./identify-files.js')).planIdentifyFiles(file, flags)
    : undefined;
  const solver = createSolver([{ name: 'session', providers: session.solver.providers }, sysid]);
  const built = solver.build(identifier, { solver: { backend: flags.backend } });
  try {
    const recording = readRecording(file, flags);
    const { samples, rate, timeUnit } = recording;
    recording.warnings.forEach(warn);
    const per = timeUnit ?? 'unit of time';
    tell(`${counted(samples.length, 'sample')}, ${shortNumber(rate)} per ${per}`);

    const findings = examine(built.value, recording, flags);
    const warnings = warningsOf(findings);
    warnings.forEach(warn);
    if (!flags.json) print(...describeFindings(findings, per));
    const output = save && announce(save(findings, recording));
    if (!flags.json) return;
    const report = {
      ...findingsAsJson(findings),
      recording: { samples: samples.length, rate, timeUnit, column: recording.name },
      warnings: [...recording.warnings, ...warnings],
      output,
    };
    print(JSON.stringify(report));
  } finally {
    built.close();
  }
}

import type { RecordingRequest } from '@nagumo/io';
import type { IdentifyOptions } from '@nagumo/sysid';
import type { OutputFlags } from '../output-flags.js';
import type { CommonOptions } from '../problem-command.js';

export interface IdentifyFlags
  extends CommonOptions, OutputFlags, RecordingRequest, IdentifyOptions {
  readonly window?: number;
  readonly windowStep?: number;
  readonly backend?: string;
}

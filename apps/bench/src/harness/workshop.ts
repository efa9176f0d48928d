import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Measure, Missing } from './benchmark.js';

type Argument = string | number;

export interface CPeer {
  /** A file in `peers/`. */
  readonly source: string;
  readonly args: readonly Argument[];
  /** Headers without which the peer is skipped, such as `fftw3.h`. */
  readonly headers?: readonly string[];
  /** Further arguments for the compiler, such as `-lfftw3`. */
  readonly flags?: readonly string[];
  /** With more than one, it is built with OpenMP, and `THREADS` is their number. */
  readonly threads?: number;
}

export interface PythonPeer {
  readonly source: string;
  readonly args: readonly Argument[];
  /** Modules without which the peer is skipped. */
  readonly modules: readonly string[];
}

/** The second is where Debian's packages are, when the first on the path is another. */
const PYTHONS = ['python3', '/usr/bin/python3'];
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

function succeeds(command: string, args: readonly string[], input = ''): boolean {
  return spawnSync(command, args, { input, stdio: ['pipe', 'ignore', 'ignore'] }).status === 0;
}

/** A peer writes raw doubles to stdout: the seconds that its work took, and then its answer. */
function peerProcess(command: string, args: readonly Argument[]): Measure {
  return () => {
    const env = { ...process.env, ...ONE_THREAD };
    const output = execFileSync(command, args.map(String), { env, maxBuffer: Infinity });
    const numbers = new Float64Array(Uint8Array.from(output).buffer);
    return { seconds: numbers[0], answer: numbers.subarray(1) };
  };
}

/** Prepares peers, in a temporary folder that lasts until `close`. */
export class Workshop {
  readonly folder = mkdtempSync(join(tmpdir(), 'nagumo-bench-'));
  private built = 0;

  /** `home` is the folder of this package. */
  constructor(readonly home: string) {}

  c({ source, args, headers = [], flags = [], threads = 1 }: CPeer): Measure | Missing {
    if (!succeeds('gcc', ['--version'])) return { missing: 'gcc is not installed' };
    const absent = headers.find((name) => !succeeds('gcc', ['-E', '-'], `#include <${name}>\n`));
    if (absent !== undefined) return { missing: `${absent} is not installed` };

    const program = join(this.folder, `${basename(source, '.c')}-${this.built++}`);
    const path = join(this.home, 'peers', source);
    const openMp = threads > 1 ? ['-fopenmp', `-DTHREADS=${threads}`] : [];
    execFileSync('gcc', ['-O3', '-march=native', ...openMp, path, '-o', program, ...flags, '-lm']);
    return peerProcess(program, args);
  }

  python({ source, args, modules }: PythonPeer): Measure | Missing {
    const python = PYTHONS.find((name) => succeeds(name, ['-c', `import ${modules.join(', ')}`]));
    if (python === undefined) return { missing: `no Python has ${modules.join(' and ')}` };
    return peerProcess(python, [join(this.home, 'peers', source), ...args]);
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

import compile from 'watr/compile';

/** A module whose one function declares a vector local: valid only where SIMD is. */
// prettier-ignore
const VECTOR_PROBE = Uint8Array.of(
  0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, // "\0asm", version 1
  1, 4, 1, 0x60, 0, 0, //                one type: no parameters, no results
  3, 2, 1, 0, //                         one function of that type
  10, 6, 1, 4, 1, 1, 0x7b, 0x0b, //      its code: one v128 local, end
);

/** Why this engine cannot run the backend, if it cannot. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly === 'undefined') return 'this engine has no WebAssembly';
  if (!WebAssembly.validate(VECTOR_PROBE)) return 'this engine has no WebAssembly SIMD';
  try {
    new WebAssembly.Module(VECTOR_PROBE);
  } catch {
    return 'this page may not compile WebAssembly';
  }
  return hasSharedMemory() ? undefined : 'this engine has no shared WebAssembly memory';
}

let sharedMemory: boolean | undefined;

/** Tried once, since even an empty memory reserves address space. */
function hasSharedMemory(): boolean {
  try {
    // A page that is not cross-origin isolated hides SharedArrayBuffer, yet may have the memory.
    sharedMemory ??= !(
      new WebAssembly.Memory({ initial: 0, maximum: 1, shared: true }).buffer instanceof ArrayBuffer
    );
  } catch {
    sharedMemory = false;
  }
  return sharedMemory;
}

/** With ε = 2⁻³⁰, (1 + ε)(1 − ε) − 1 is −ε² if the product is not rounded, and otherwise 0. */
const FUSED_PROBE = `(module (func (export "madd") (param f64 f64 f64) (result f64)
  (f64x2.extract_lane 0 (f64x2.relaxed_madd
    (f64x2.splat (local.get 0)) (f64x2.splat (local.get 1)) (f64x2.splat (local.get 2))))))`;

let fusedMultiplyAdd: boolean | undefined;

/** Whether the engine has relaxed SIMD, and the processor fuses its multiply-add. */
export function hasFusedMultiplyAdd(): boolean {
  return (fusedMultiplyAdd ??= probeMultiplyAdd());
}

function probeMultiplyAdd(): boolean {
  const bytes = compile(FUSED_PROBE) as BufferSource;
  if (!WebAssembly.validate(bytes)) return false;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
  const madd = exports.madd as (a: number, b: number, c: number) => number;
  const epsilon = 2 ** -30;
  return madd(1 + epsilon, 1 - epsilon, -1) === -epsilon * epsilon;
}

/**
 * The V8 flags that a Node program may set, before its first run, to make this backend faster.
 * Give `process.versions.v8` and `process.arch`. Node 20 keeps relaxed SIMD behind a flag.
 */
export function engineFlags(v8Version: string, architecture: string): string[] {
  const hidesRelaxedSimd = v8Version.startsWith('11.3.') && architecture === 'x64';
  return hidesRelaxedSimd ? ['--experimental-wasm-relaxed-simd'] : [];
}

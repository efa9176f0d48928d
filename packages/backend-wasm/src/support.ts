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

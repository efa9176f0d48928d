/**
 * A processor beside the host, such as a GPU, which computes in single precision and can only be
 * waited for. It has its own copy of each array, made when a queued call first uses it. From then
 * on only `send` and `fetch` carry values across. Kernels called outside `enqueue` run on the host.
 */
export interface Device {
  /** The calls of kernels that `work` makes are queued, in order. It must touch no array itself. */
  enqueue(work: () => void): void;
  /** The calls queued from now on see the host's present values. */
  send(array: Float64Array): void;
  /** Completes all calls, and copies the array to the host. Nothing may be queued meanwhile. */
  fetch(array: Float64Array): Promise<void>;
}

/** Work between saves, as a multiple of the time that a save takes. */
const WORK_PER_SAVE = 20;
const LONGEST_WAIT_MILLISECONDS = 1000;

/**
 * Wraps a save so that it runs at the first call, and then whenever it is cheap beside the work
 * done since. Slow frames are all saved at once; a flood of small ones is saved in batches.
 */
export function paced(save: () => void): () => void {
  let due = -Infinity;
  return () => {
    const start = performance.now();
    if (start < due) return;
    save();
    const end = performance.now();
    due = end + Math.min(WORK_PER_SAVE * (end - start), LONGEST_WAIT_MILLISECONDS);
  };
}

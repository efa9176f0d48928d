/** Windows gives no folder these names. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;
const LONGEST_NAME = 50;

/** As the file systems of macOS and Windows compare names. */
function folded(name: string): string {
  return name.normalize('NFKC').toUpperCase().toLowerCase();
}

/**
 * An array is a folder, so its name must be safe and differ from the others on any file system.
 * Safe names come first. The rest get underscores, and a name that is taken a suffix: `X_2`, `X_3`, ….
 */
export function arrayNames(wanted: readonly string[], reserved: readonly string[]): string[] {
  const taken = new Set(reserved.map(folded));
  function take(name: string): boolean {
    if (taken.has(folded(name)) || DEVICE.test(folded(name))) return false;
    taken.add(folded(name));
    return true;
  }
  const safe = wanted.map((name) =>
    [...name.replace(/[^\p{L}\p{M}\p{N}_]/gu, '_')].slice(0, LONGEST_NAME).join(''),
  );
  const kept = wanted.map((name, index) => name !== '' && name === safe[index] && take(name));
  return safe.map((name, index) => {
    if (kept[index] || (name !== '' && take(name))) return name;
    let number = 2;
    while (!take(`${name}_${number}`)) number++;
    return `${name}_${number}`;
  });
}

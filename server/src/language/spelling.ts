// Finds the known name that a misspelt one was meant to be.

/** Anything longer is no slip of the finger, and would be slow to compare. */
const LONGEST_NAME = 80;
const LETTERS_PER_EDIT = 3;

/** The fewest edits that turn `a` into `b`, with a swap of neighbours counted as one (optimal string alignment). */
function editDistance(a: string, b: string): number {
  // edits[i][j] is the distance from the first i letters of a to the first j of b.
  const edits = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    edits.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const byDeleting = edits[i - 1][j] + 1;
      const byInserting = edits[i][j - 1] + 1;
      const byReplacing = edits[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const bySwapping = isSwapped ? edits[i - 2][j - 2] + 1 : Infinity;
      edits[i][j] = Math.min(byDeleting, byInserting, byReplacing, bySwapping);
    }
  }
  return edits[a.length][b.length];
}

/** The first of the nearest known names, whatever the letter case, if it is near enough to suggest. */
export function closest(name: string, known: readonly string[]): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;

  let best: string | undefined;
  let mostEdits = Math.floor(name.length / LETTERS_PER_EDIT);
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > mostEdits) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits > mostEdits) continue;
    best = candidate;
    mostEdits = edits - 1;
  }
  return best;
}

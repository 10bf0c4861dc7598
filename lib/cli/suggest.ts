/** The edits that turn one word into another, where swapping two neighbours counts as one. */
function distance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= from.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= to.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(from[i - 1] !== to[j - 1]);
      row[j] = Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[from.length][to.length];
}

/** A sentence that offers the name nearest to a misspelt one, after a space; or nothing. */
export function suggestion(given: string, names: readonly string[], prefix = ''): string {
  const word = given.toLowerCase().slice(0, 40);
  const [nearest] = names
    .map((name) => {
      const known = name.toLowerCase();
      return { name, edits: word.length > 1 && known.startsWith(word) ? 1 : distance(word, known) };
    })
    .filter(({ edits }) => edits <= Math.ceil(word.length / 4))
    .sort((one, other) => one.edits - other.edits);
  return nearest ? ` Did you mean ${prefix}${nearest.name}?` : '';
}

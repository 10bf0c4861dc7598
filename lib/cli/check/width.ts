// How many columns of a terminal some text takes. Node has no public way to ask.

/** The blocks whose East Asian Width is wide or full, and emoji. */
const WIDE =
  /^[\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\u33ff\u3400-\u4dbf\u4e00-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}\p{Emoji_Presentation}]|^\p{Emoji}\ufe0f/u;
/** A soft hyphen is a format character that terminals show. */
const SPACING = /[^\p{Mn}\p{Me}\p{Cf}]|\xad/gu;

let segmenter: Intl.Segmenter | undefined;

function widthOfCluster(cluster: string): number {
  return WIDE.test(cluster) ? 2 : (cluster.match(SPACING)?.length ?? 0);
}

/** `text` has no control characters. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // Segmenting is slow, and an excerpt measures each character.
  if (/^.$/u.test(text)) return widthOfCluster(text);
  let width = 0;
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) {
    width += widthOfCluster(segment);
  }
  return width;
}

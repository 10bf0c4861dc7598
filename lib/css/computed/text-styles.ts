// What `renderedText` needs of the style sheets: for each element, the page's declarations that
// have won. Rust reads those as it would a `style` attribute.

import { shadowIncludingRoot } from '../../dom/algorithms/shadow';
import type { Node } from '../../dom/node';
import { ID } from '../../dom/slots';
import { ORIGIN_USER_AGENT } from '../../native/generated/cascade';
import { listSubtree } from '../../native/queries';
import type { TextStyles } from '../../native/rendered-text';
import { type DocumentStyles, stylesAround } from './document-styles';
import type { Style } from './style';

/** The longhands of src/css/properties.rs. */
const LONGHANDS =
  'display float position content-visibility visibility text-transform white-space-collapse'.split(
    ' ',
  );

function declarationsOf(style: Style): string {
  return LONGHANDS.map((name) => {
    const cascaded = style.cascaded(name);
    const isSet =
      cascaded !== undefined && cascaded.origin !== ORIGIN_USER_AGENT && !cascaded.verbatim;
    return isSet ? `${name}:${cascaded.value};` : '';
  }).join('');
}

/** Covers the whole document, since white space at a node's edge depends on what is beside it. */
function collect(styles: DocumentStyles): TextStyles {
  const { store } = styles;
  const places = new Uint32Array(store.nodeCount);
  const lines = new Map([['', 0]]);
  const placeByStyle = new Map<Style, number>();
  for (const id of listSubtree(store, store.state.document[ID])) {
    const style = store.isElement(id) ? styles.styleOf(id) : null;
    if (style === null) continue;
    if (!placeByStyle.has(style)) {
      const line = declarationsOf(style);
      if (!lines.has(line)) lines.set(line, lines.size);
      placeByStyle.set(style, lines.get(line)!);
    }
    places[id] = placeByStyle.get(style)!;
  }
  return { places, declarations: [...lines.keys()].join('\n') };
}

const collected = new WeakMap<DocumentStyles, TextStyles>();

/** `null` for a node that is not connected, to which no sheet applies. */
export function textStylesAround(node: Node): TextStyles | null {
  const styles = stylesAround(node);
  if (
    styles === null ||
    shadowIncludingRoot(styles.store, node[ID]) !== styles.store.state.document[ID]
  )
    return null;
  if (!collected.has(styles)) collected.set(styles, collect(styles));
  return collected.get(styles)!;
}

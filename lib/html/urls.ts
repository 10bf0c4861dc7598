import { documentBaseURL, encodingParseURL } from '../dom/algorithms/base-url';
import type { Node } from '../dom/node';
import { documentStateOf } from '../dom/node-checks';
import { toUSVString } from './conversions';

/**
 * An http(s) URL, or a path from the root, that the URL parser would leave as it is: a lower-case
 * host that is no address and no Punycode, no dot segment, and nothing to escape. Most links are.
 */
const CANONICAL =
  /^(?:https?:\/\/(?:(?!xn--)[a-z\d-]+\.)*(?!xn--)[a-z][a-z\d-]*|(?!\/\/))(?:\/(?!\.|%2[eE])[\w.~!$&()*+,;=:@%-]*)+(?:[?#][\w.~!$&()*+,;=:@%/?#-]*)?$/;
/** Bounds the memory that the pattern takes. */
const LONGEST_CANONICAL = 2048;

let lastBase = '';
let lastRoot = '';

/** What comes before the path of an http(s) URL. Empty for any other. */
function rootOf(base: string): string {
  if (base !== lastBase) {
    lastBase = base;
    lastRoot = /^https?:\/\/[^/]*/.exec(base)?.[0] ?? '';
  }
  return lastRoot;
}

function baseURLOf(node: Node): string {
  return documentBaseURL(documentStateOf(node));
}

export function parseURLFor(node: Node, value: string | null): URL | null {
  if (value === null) return null;
  return encodingParseURL(value, baseURLOf(node), documentStateOf(node).encoding);
}

/** What a URL member gives for its attribute: the absolute URL, or else the value as it stands. */
export function resolveURL(node: Node, value: string | null): string {
  if (value === null) return '';
  if (value.length <= LONGEST_CANONICAL && CANONICAL.test(value)) {
    if (value[0] !== '/') return value;
    const root = rootOf(baseURLOf(node));
    if (root !== '') return root + value;
  }
  return parseURLFor(node, value)?.href ?? toUSVString(value);
}

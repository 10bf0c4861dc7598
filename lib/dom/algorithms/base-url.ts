import { encodingCalls } from '../../native/encoding';
import * as Known from '../../native/generated/names';
import type { DocumentState } from '../document-state';
import { firstMatch } from '../lists/first-match';
import type { Filter } from '../lists/live-list';
import type { NodeStore } from '../node-store';
import { rareData, sameObject } from '../rare-data';
import { ID, STORE } from '../slots';

function parseOrNull(text: string, base: string | undefined): URL | null {
  // Early releases of Node 20 lack `parse`, which fails far faster than the constructor throws.
  if (URL.parse !== undefined) return URL.parse(text, base);
  try {
    return new URL(text, base);
  } catch {
    return null;
  }
}

// https://url.spec.whatwg.org/#concept-url-parser
/** `base` is a serialized URL. */
export function parseURL(text: string, base?: string): URL | null {
  // Only a fragment resolves against an opaque path, but Node 20 takes any text with a '#' in it.
  const isOpaque = base !== undefined && base[base.indexOf(':') + 1] !== '/';
  const url = parseOrNull(text, isOpaque && !/^[\0- ]*#/.test(text) ? undefined : base);
  if (url === null) return null;
  // The URL Standard escapes the space that ends an opaque path, as in `mailto:a ?subject=b`, and a
  // caret in any other path. Node 20 does neither yet.
  if (text.includes(' ') && url.pathname.endsWith(' ')) {
    return new URL(url.href.replace(/ (?=[?#])/, '%20'));
  }
  if (text.includes('^') && url.pathname.startsWith('/')) {
    url.pathname = url.pathname.replaceAll('^', '%5E');
  }
  return url;
}

// https://html.spec.whatwg.org/#encoding-parsing-a-url
/** For a URL in a document, whose query is written in the document's encoding. */
export function encodingParseURL(text: string, base: string, encoding: string): URL | null {
  const url = parseURL(text, base);
  if (encoding === 'UTF-8' || !url?.search || !/^(?:https?|ftp|file):$/.test(url.protocol)) {
    return url;
  }
  const query = /^[^?#]*\?([^#]*)/.exec(text)?.[1];
  if (query === undefined) return url;
  let end = query.length;
  if (!text.includes('#')) while (query.charCodeAt(end - 1) <= 0x20) end--;
  const kept = query.slice(0, end).replace(/[\t\n\r]/g, '');
  url.search = `?${encodingCalls.encodeQuery(encoding, kept)}`;
  return url;
}

const BASE_WITH_HREF: Filter = {
  isDeep: true,
  readsAttributes: true,
  accepts: (store, id) =>
    store.htmlName(id) === Known.BASE && store.findAttribute(id, Known.HREF) >= 0,
};

/** A document's base URL, and what it was worked out from. */
interface BaseMemory {
  store: NodeStore | null;
  version: number;
  href: string | null;
  url: string;
}

// https://html.spec.whatwg.org/#set-the-frozen-base-url
function baseURLFrom(href: string | null, fallback: string, encoding: string): string {
  const parsed = href === null ? null : encodingParseURL(href, fallback, encoding);
  return parsed === null || parsed.protocol === 'data:' || parsed.protocol === 'javascript:'
    ? fallback
    : parsed.href;
}

// https://html.spec.whatwg.org/#document-base-url
export function documentBaseURL({ document, url, encoding }: DocumentState): string {
  const memory = sameObject<BaseMemory>(document, 'baseURL', () => ({
    store: null,
    version: 0,
    href: null,
    url,
  }));
  const store = document[STORE];
  const version = store.treeVersion + store.attributeVersion;
  if (memory.store !== store || memory.version !== version) {
    const base = firstMatch(document, 'base', BASE_WITH_HREF);
    const href = base === null ? null : store.attribute(base[ID], Known.HREF);
    if (href !== memory.href) memory.url = baseURLFrom(href, url, encoding);
    memory.store = store;
    memory.version = version;
    memory.href = href;
  }
  return memory.url;
}

/** For `pushState` and the like. A `<base>` keeps the URL that it was resolved to before. */
export function setDocumentURL(state: DocumentState, url: string): void {
  documentBaseURL(state);
  state.url = url;
  const memory = rareData(state.document).sameObjects!.get('baseURL') as BaseMemory;
  if (memory.href === null) memory.url = url;
}

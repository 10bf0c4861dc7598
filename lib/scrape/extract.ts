import { documentBaseURL } from '../dom/algorithms/base-url';
import { selectorModeOf } from '../dom/algorithms/queries';
import { checkInputSize } from '../dom/document-state';
import type { Node } from '../dom/node';
import { documentStateOf, isNode, kindOf } from '../dom/node-checks';
import type { ParentNode } from '../dom/parent-node';
import { ID, STORE } from '../dom/slots';
import { extractFromMarkup, extractFromNode } from '../native/extract';
import * as Kind from '../native/generated/kinds';
import { DIAGNOSTIC_LOCATIONS } from '../native/diagnostics';
import { isInput, toInput, typeNameOf, type Input } from '../parse/input';
import { resolveOptions, type ParseOptions } from '../parse/options';
import { schemaToJSON, type Extracted, type Schema } from './schema';

/** An XML `contentType` has markup parsed as XML. For a node, only `url` and `templates` count. */
export interface ExtractOptions extends Omit<ParseOptions, 'locations' | 'onError'> {
  /** Searches inside templates and shadow roots too. A node that is given does not change. */
  templates?: boolean;
  /** Repairs ill-formed XML instead of throwing a `ParseError`. */
  recover?: boolean;
  /** Hears of each repair. It needs `recover`. */
  onError?: ParseOptions['onError'];
}

const PARENT_KINDS: readonly number[] = [Kind.ELEMENT, Kind.DOCUMENT, Kind.FRAGMENT];
const NO_URL = 'about:blank';

function fromNode(
  node: Node,
  schema: string,
  givenURL: string | undefined,
  templates: boolean,
): string {
  const state = documentStateOf(node);
  const url = givenURL ?? (state.url === NO_URL ? undefined : documentBaseURL(state));
  const store = node[STORE];
  const context = {
    mode: selectorModeOf(node),
    settings: store.state.settings,
    encoding: state.encoding,
    url,
    seeksBase: givenURL !== undefined,
  };
  return extractFromNode(store, node[ID], schema, context, templates);
}

/**
 * Reads the fields of a schema from markup, or from an element, document or fragment. What is
 * missing is `null`. A wrong schema throws a `TypeError` that names the field.
 */
export function extract<const S extends Schema>(
  input: Input | ParentNode,
  schema: S,
  options?: ExtractOptions,
): Extracted<S> {
  const json = schemaToJSON(schema);
  const { url, settings, hints, diagnosticFlags, onError } = resolveOptions(options);
  const recover = Boolean(options?.recover);
  if (diagnosticFlags & DIAGNOSTIC_LOCATIONS || (onError && !recover)) {
    throw new TypeError(
      'extract takes neither locations nor onError, except onError with recover. Parse the input first.',
    );
  }
  const givenURL = url === NO_URL ? undefined : url;
  const templates = Boolean(options?.templates);
  if (isNode(input) && PARENT_KINDS.includes(kindOf(input))) {
    return JSON.parse(fromNode(input, json, givenURL, templates));
  }
  if (!isInput(input)) {
    throw new TypeError(
      `extract needs markup, bytes, an element, a document or a fragment, but got ${typeNameOf(input)}.`,
    );
  }
  const markup = toInput(input, 'extract');
  checkInputSize(markup, settings);
  return JSON.parse(
    extractFromMarkup(markup, json, settings, hints, givenURL, { templates, recover, onError }),
  );
}

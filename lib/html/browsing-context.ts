// What the members of elements need of their document's window. lib/window provides it.

import type { Element } from '../dom/element';
import type { Node } from '../dom/node';
import { nodeDocument } from '../dom/node-checks';
import { CONTEXT } from '../dom/events/slots';

export interface BrowsingContext {
  readonly isClosed: boolean;
  cookie: string;
  /** Runs steps on a later turn of the event loop, unless the window is closed by then. */
  queueTask(steps: () => void): void;
  /** Runs steps in the next animation frame. */
  queueFrameStep(steps: () => void): void;
  /** Goes to an absolute URL, if that is a fragment of the same document. */
  navigate(url: string): void;
  /** Warns that a form would have been sent. */
  refuseSubmission(): void;
  /** Makes a form's entry list, which fires `formdata`. */
  constructEntryList(form: Element, submitter: Element | null): void;
}

type WithContext = Node & { [CONTEXT]?: BrowsingContext };

export function browsingContextOf(node: Node): BrowsingContext | undefined {
  return (nodeDocument(node) as WithContext)[CONTEXT];
}

export function setBrowsingContext(document: Node, context: BrowsingContext): void {
  // Were it enumerable, a test's snapshot of a document would list the window's internals.
  Object.defineProperty(document, CONTEXT, { value: context, configurable: true });
}

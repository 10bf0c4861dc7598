// `document.open`, `write` and `close`. Each write parses all that was written since `open`, so it
// replaces the nodes of earlier writes.

import { insert, replaceAll } from '../dom/algorithms/mutation';
import { Document } from '../dom/document';
import { checkInputSize, DocumentState } from '../dom/document-state';
import { Node } from '../dom/node';
import { firstChildOf } from '../dom/node-checks';
import { withReactions } from '../dom/reactions';
import { ID, STORE } from '../dom/slots';
import { createDocument } from '../dom/wrappers';
import { parseToBuffer } from '../native/html';
import { parseSanitizedToBuffer } from '../native/sanitize';
import { toDOMString } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { include } from '../webidl/interface';

declare module '../dom/document' {
  interface Document extends DocumentWriting {}
}

/** The markup written so far, for each document that is open. */
const written = new WeakMap<Node, string>();

const statesWithShadowRoots = new WeakSet<DocumentState>();

/** What is written to a document from `Document.parseHTML` may declare shadow roots too. */
export function allowShadowRootsInWrites(document: Node): void {
  statesWithShadowRoots.add(document[STORE].state);
}

export function isOpenForWriting(document: Node): boolean {
  return written.has(document);
}

function htmlStateOf(document: Node): DocumentState {
  const { state } = document[STORE];
  if (!state.isHTML)
    throw domException('InvalidStateError', 'Only an HTML document can be written to.');
  return state;
}

function show(document: Node, markup: string): void {
  const state = htmlStateOf(document);
  checkInputSize(markup, state.settings);
  const buffer = statesWithShadowRoots.has(state)
    ? parseSanitizedToBuffer(markup, undefined, state.settings)
    : parseToBuffer(markup, state.settings);
  const parsed = createDocument(new DocumentState('text/html', state.url, state.settings), buffer);
  replaceAll(null, document);
  state.quirks = parsed[STORE].wasParsedInQuirksMode(parsed[ID]);
  for (let child = firstChildOf(parsed); child !== null; child = firstChildOf(parsed))
    insert(child, document, null);
}

// https://html.spec.whatwg.org/#document-write-steps
function write(document: Node, pieces: unknown[], end: string): void {
  const text = pieces.map(toDOMString).join('') + end;
  const markup = (written.get(document) ?? '') + text;
  withReactions(() => {
    show(document, markup);
    written.set(document, markup);
  });
}

export abstract class DocumentWriting extends Node {
  open(unused1?: string, unused2?: string): Document;
  // https://html.spec.whatwg.org/#document-open-steps
  open(): Document {
    htmlStateOf(this).quirks = false;
    withReactions(() => {
      replaceAll(null, this);
      written.set(this, '');
    });
    return this as Node as Document;
  }

  write(...text: string[]): void {
    write(this, text, '');
  }

  writeln(...text: string[]): void {
    write(this, text, '\n');
  }

  // https://html.spec.whatwg.org/#dom-document-close
  close(): void {
    htmlStateOf(this);
    if (written.get(this) === '') show(this, '');
    written.delete(this);
  }
}

include(Document, DocumentWriting);

import { parseHTML, type Document, type DocumentFragment } from 'fleetdom';
import { treeAdapter } from 'fleetdom/parse5';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import { parse, parseFragment, serialize, serializeOuter } from 'parse5';

const document: Document = parse('<p>', { treeAdapter });
const fragment: DocumentFragment = parseFragment(document.body, '<p>', { treeAdapter });
export const markup: string = serialize(fragment, { treeAdapter });
export const outer: string = serializeOuter(parseHTML('<p>').body, { treeAdapter });
export const title: string = receiveDocument(transferDocument(document).message).title;
// @ts-expect-error -- the result is typed, and has no members of parse5's own nodes
export const mode: unknown = parse('<p>', { treeAdapter }).mode;

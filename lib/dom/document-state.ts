import { LimitError } from '../native/errors';
import type { ParserSettings } from '../native/html';
import { DEFAULT_LIMITS } from '../native/limits';
import { packSelectorMode } from '../native/queries';
import type { Document } from './document';
import type { ElementDefinitions } from './reactions';

/** How a document was parsed, which also holds for markup put into it later. */
export type Settings = ParserSettings;

export const DEFAULT_SETTINGS: Settings = { scripting: false, ...DEFAULT_LIMITS };

export function checkInputSize(input: string | Uint8Array, { maxInputSize }: Settings): void {
  if (input.length > maxInputSize) throw new LimitError('maxInputSize', maxInputSize);
}

/** What belongs to a document and not to one of the stores that hold its nodes. */
export class DocumentState {
  declare document: Document;
  readonly contentType: string;
  readonly isHTML: boolean;
  /** Changed only by `setDocumentURL`. */
  url: string;
  readonly settings: Settings;
  quirks = false;
  /** Whether the interface is XMLDocument. That of `new Document()` is not, though it is XML. */
  isXMLDocument = false;
  /** See hooks.ts. */
  runsHooks = false;
  /** Whether a node may have a MutationObserver. Never on without `runsHooks`. */
  isObserved = false;
  /** `null` until the document's window defines a custom element. */
  definitions: ElementDefinitions | null = null;
  /** Whether it has definitions, or has adopted a custom element. Never on without `runsHooks`. */
  hasCustomElements = false;
  encoding = 'UTF-8';
  /** As the source has it. A clone has none, as in Chromium. */
  xmlDeclaration = '';
  /** The state of the document that owns template contents, once something asked for it. */
  inert: DocumentState | null = null;

  constructor(contentType: string, url: string, settings: Settings) {
    this.contentType = contentType;
    this.isHTML = contentType === 'text/html';
    this.url = url;
    this.settings = settings;
  }

  /** The mode in which selectors match. Template contents have no quirks. */
  selectorMode(inert: boolean): number {
    return packSelectorMode(this.isHTML, this.quirks && !inert, this.settings);
  }
}

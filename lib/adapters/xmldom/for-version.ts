// The classes that follow one version of xmldom, whatever a call looks like.

import type { Document } from './dom/document';
import { DOMImplementation, LegacyDOMImplementation } from './dom/dom-implementation';
import { DOMParser, type DOMParserOptions } from './parse/dom-parser';
import { parseCurrent, parseLegacy } from './parse/parse-source';

export interface VersionClasses {
  readonly DOMParser: typeof DOMParser;
  readonly DOMImplementation: typeof DOMImplementation;
}

class LegacyDOMParser extends DOMParser {
  override parseFromString(source: string, mimeType?: string): Document {
    return parseLegacy(source, mimeType, this.options);
  }
}

const DEPRECATION = 'The `errorHandler` option has been deprecated, use `onError` instead!';

class CurrentDOMParser extends DOMParser {
  constructor(options?: DOMParserOptions) {
    super(options);
    const handler = options?.errorHandler;
    if (!handler) return;
    if (typeof handler !== 'function') {
      throw new TypeError('errorHandler object is no longer supported, switch to onError!');
    }
    this.onError ||= handler;
    Reflect.apply(handler, options, ['warning', DEPRECATION, this]);
  }

  override parseFromString(source: string, mimeType?: string): Document {
    return parseCurrent(source, mimeType, this);
  }
}

/** The two classes that make documents, with the rules of one version of xmldom. */
export function forVersion(version: '0.8' | '0.9'): VersionClasses {
  if (version === '0.8') {
    return { DOMParser: LegacyDOMParser, DOMImplementation: LegacyDOMImplementation };
  }
  if (version === '0.9') return { DOMParser: CurrentDOMParser, DOMImplementation };
  throw new RangeError(`The version of xmldom must be '0.8' or '0.9', not ${String(version)}`);
}

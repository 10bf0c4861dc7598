import type { EntityMap } from '../entities';
import { CurrentReader } from './current-reader';
import type { DOMHandler } from './dom-handler';
import { LegacyReader } from './legacy-reader';
import type { ErrorReporter, Namespaces } from './reader';

/** The SAX reader of xmldom's `lib/sax`. It follows 0.9 if its `domBuilder` has a `mimeType`. */
export class XMLReader {
  declare domBuilder: DOMHandler;
  declare errorHandler: ErrorReporter;

  parse(source: string, namespaces: Namespaces | undefined, entities: EntityMap): void {
    const { domBuilder: handler, errorHandler: errors } = this;
    const options = {
      handler,
      errors,
      namespaces: { ...namespaces },
      entities,
      ownsHandler: false,
    };
    new (handler.mimeType ? CurrentReader : LegacyReader)(source, options).read();
  }
}

import type { Document } from '../dom/document';
import { checkInputSize } from '../dom/document-state';
import type { XMLDocument } from '../dom/xml-document';
import { createCancellation, parseHTMLTask, parseXMLTask, type Job } from '../native/tasks';
import { toDictionary } from '../webidl/conversions';
import type { HostInstance } from '../webidl/host-types';
import { isInput, toInput } from './input';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';
import { toHTMLDocument } from './parse-html';
import { reported, toDocumentOrThrow, type XMLParseOptions } from './parse-xml';
import { isResponse, readSource, type Source } from './source';

export interface AsyncParseOptions extends ParseOptions {
  /** Aborting it rejects with its reason at once, and cancels the source. */
  signal?: HostInstance<'AbortSignal'>;
}

function withResponse(source: Source, given: ParseOptions): ParseOptions {
  if (!isResponse(source)) return given;
  const { url = source.url || undefined, contentType } = given;
  return { ...given, url, contentType: contentType ?? source.headers.get('content-type') };
}

/** Settles as `work` does, or as soon as the signal aborts. */
function abortable<Result>(
  work: Promise<Result>,
  signal: AbortSignal,
  cancel: () => void,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => {
      cancel();
      reject(signal.reason);
    };
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort);
    work.finally(() => signal.removeEventListener('abort', onAbort)).then(resolve, reject);
  });
}

async function parseAsync<Parsed, Result>(
  caller: string,
  source: Source,
  given: AsyncParseOptions | undefined,
  parse: (job: Job, options: ResolvedOptions) => Promise<Parsed>,
  finish: (parsed: Parsed, options: ResolvedOptions) => Result,
): Promise<Result> {
  const dictionary = toDictionary(given, 'The options');
  const options = resolveOptions(withResponse(source, dictionary));
  const signal = dictionary.signal ?? undefined;
  if (signal !== undefined && typeof signal.throwIfAborted !== 'function') {
    throw new TypeError('The option signal must be an AbortSignal.');
  }
  const cancellation = signal && createCancellation();
  const readAndParse = async (): Promise<Parsed> => {
    const { settings, hints } = options;
    // A whole input must reach `parse` with no `await`, so that it is copied before the caller can
    // reuse its buffer.
    const whole = isInput(source)
      ? source
      : await readSource(source, caller, settings.maxInputSize, signal);
    signal?.throwIfAborted();
    const input = toInput(whole, caller);
    checkInputSize(input, settings);
    return parse([hints, input, cancellation], options);
  };
  const work = readAndParse();
  return finish(
    await (signal ? abortable(work, signal, () => cancellation?.cancel()) : work),
    options,
  );
}

/** Reads a source and parses it as an HTML document, off the main thread. */
export function parseHTMLAsync(source: Source, options?: AsyncParseOptions): Promise<Document> {
  return parseAsync(
    'parseHTMLAsync',
    source,
    options,
    (job, { settings, diagnosticFlags }) => parseHTMLTask(job, settings, diagnosticFlags),
    (parsed, resolved) => toHTMLDocument(parsed, parsed.encoding, resolved),
  );
}

/** Likewise for XML. Rejects with a `ParseError` if it is malformed and not recovered. */
export function parseXMLAsync(
  source: Source,
  options?: AsyncParseOptions & XMLParseOptions,
): Promise<XMLDocument> {
  return parseAsync(
    'parseXMLAsync',
    source,
    options,
    (job, { settings, diagnosticFlags }) =>
      parseXMLTask(job, settings, diagnosticFlags, Boolean(options?.recover)),
    (parsed, resolved) => toDocumentOrThrow(reported(parsed, resolved), resolved),
  );
}

// Comments, processing instructions and doctypes as xmldom 0.9 reads them. It checks an internal
// subset and keeps its text, but applies none of its declarations.

import {
  hasForbiddenCharacter,
  matchAt,
  NAME,
  NAME_TOKEN,
  PUBLIC_LITERAL,
  QUALIFIED_NAME,
  SPACE,
  sticky,
  SYSTEM_LITERAL,
} from '../grammar';

const S = `${SPACE}+`;
const MAYBE_S = `${SPACE}*`;
const quoted = (content: (quote: string) => string): string =>
  `(?:"${content('"')}"|'${content("'")}')`;

// https://www.w3.org/TR/xml/#NT-XMLDecl
const setting = (name: string, value: string): string =>
  `${S}${name}${MAYBE_S}=${MAYBE_S}${quoted(() => value)}`;
export const XML_DECLARATION: RegExp = sticky(
  `<\\?xml${setting('version', '1\\.\\d+')}(?:${setting('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${setting('standalone', '(?:yes|no)')})?${MAYBE_S}\\?>`,
);

/** Where a comment that starts at an offset ends, or 0 if it is malformed. */
export function endOfComment(source: string, start: number): number {
  const dashes = source.startsWith('<!--', start) ? source.indexOf('--', start + 4) : -1;
  if (dashes < 0 || source[dashes + 2] !== '>') return 0;
  return hasForbiddenCharacter(source.slice(start, dashes)) ? 0 : dashes + 3;
}

const INSTRUCTION_START = sticky(`<\\?(${NAME})(?:${S}|(?=\\?>))`);

export function matchInstruction(
  source: string,
  start: number,
): { target: string; data: string; end: number } | null {
  const opening = matchAt(INSTRUCTION_START, source, start);
  const closer = opening ? source.indexOf('?>', start + opening[0].length) : -1;
  if (!opening || closer < 0) return null;
  const data = source.slice(start + opening[0].length, closer);
  return hasForbiddenCharacter(data) ? null : { target: opening[1], data, end: closer + 2 };
}

// https://www.w3.org/TR/xml/#NT-markupdecl
const REFERENCE = `&(?:${NAME}|#\\d+|#x[\\dA-Fa-f]+);`;
const PARAMETER = `%${NAME};`;
const valueWith = (special: string, reference: string): string =>
  quoted((quote) => `[^${special}${quote}]*(?:(?:${reference})[^${special}${quote}]*)*`);
const choiceOf = (item: string): string =>
  `\\(${MAYBE_S}${item}(?:${MAYBE_S}\\|${MAYBE_S}${item})*${MAYBE_S}\\)`;
const EXTERNAL_ID = `(?:SYSTEM|PUBLIC${S}(${PUBLIC_LITERAL}))${S}(${SYSTEM_LITERAL})`;
const ENTITY_VALUE = valueWith('%&', `${REFERENCE}|${PARAMETER}`);
const ATTRIBUTE_TYPE = `CDATA|ID(?:REFS?)?|ENTIT(?:Y|IES)|NMTOKENS?|NOTATION${S}${choiceOf(NAME)}|${choiceOf(NAME_TOKEN)}`;
const ATTRIBUTE_DEFAULT = `#REQUIRED|#IMPLIED|(?:#FIXED${S})?${valueWith('<&', REFERENCE)}`;
const DECLARATIONS = [
  // xmldom does not look inside a content model.
  `ELEMENT${S}(?:${QUALIFIED_NAME}|${PARAMETER})${S}(?:EMPTY|ANY|\\([^>]+\\)[?*+]?|${PARAMETER})`,
  `ATTLIST${S}${NAME}(?:${S}${NAME}${S}(?:${ATTRIBUTE_TYPE})${S}(?:${ATTRIBUTE_DEFAULT}))*`,
  `ENTITY${S}${NAME}${S}(?:${ENTITY_VALUE}|${EXTERNAL_ID}(?:${S}NDATA${S}${NAME})?)`,
  `ENTITY${S}%${S}${NAME}${S}(?:${ENTITY_VALUE}|${EXTERNAL_ID})`,
  `NOTATION${S}${NAME}${S}(?:${EXTERNAL_ID}|PUBLIC${S}${PUBLIC_LITERAL})`,
];

const PATTERNS = {
  space: sticky(S),
  name: sticky(NAME),
  externalId: sticky(EXTERNAL_ID),
  legacyString: sticky(quoted(() => 'about:legacy-compat')),
  declaration: sticky(`<!(?:${DECLARATIONS.join('|')})${MAYBE_S}>|${PARAMETER}`),
};

export interface Doctype {
  name: string;
  publicId?: string;
  systemId?: string;
  internalSubset?: string;
}

/** What is wrong with a doctype. The reader makes it a fatal error. */
export class DoctypeFault extends Error {}

// https://www.w3.org/TR/xml/#NT-doctypedecl
export class DoctypeReader {
  /** After a reading, this is past the doctype. */
  at: number;
  readonly #source: string;
  readonly #isHTML: boolean;
  readonly #warn: (message: string) => void;

  constructor(source: string, start: number, isHTML: boolean, warn: (message: string) => void) {
    this.at = start;
    this.#source = source;
    this.#isHTML = isHTML;
    this.#warn = warn;
  }

  read(): Doctype {
    if (!this.#takeKeyword('<!DOCTYPE')) this.#fail('Expected <!DOCTYPE');
    this.#requireSpaceAfter('<!DOCTYPE');
    const name =
      this.#take(PATTERNS.name)?.[0] ??
      this.#fail('doctype name missing or contains unexpected characters');
    if (this.#isHTML && name.toLowerCase() !== 'html')
      this.#warn(this.#here('Unexpected DOCTYPE in HTML document'));
    this.#take(PATTERNS.space);
    const doctype: Doctype = { name, ...this.#readIdentifiers() };
    if (this.#isHTML && doctype.systemId && !/(["'])about:legacy-compat\1/.test(doctype.systemId)) {
      this.#warn(this.#here('Unexpected doctype.systemId in HTML document'));
    }
    this.#take(PATTERNS.space);
    if (!this.#isHTML && this.#takeKeyword('[')) doctype.internalSubset = this.#readSubset();
    this.#take(PATTERNS.space);
    if (!this.#takeKeyword('>')) this.#fail('doctype not terminated with >');
    return doctype;
  }

  #here(message: string): string {
    return `${message} at position ${this.at}`;
  }

  #fail(message: string): never {
    throw new DoctypeFault(this.#here(message));
  }

  #sees(text: string): boolean {
    return this.#source.startsWith(text, this.at);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.#source, this.at);
    if (match) this.at += match[0].length;
    return match;
  }

  /** In HTML, a keyword may have any case. */
  #takeKeyword(keyword: string): boolean {
    const word = this.#source.slice(this.at, this.at + keyword.length);
    if ((this.#isHTML ? word.toUpperCase() : word) !== keyword) return false;
    this.at += keyword.length;
    return true;
  }

  #requireSpaceAfter(keyword: string): void {
    if (this.#take(PATTERNS.space) && this.at < this.#source.length) return;
    this.#fail(`Expected whitespace after ${keyword}`);
  }

  #readIdentifiers(): Pick<Doctype, 'publicId' | 'systemId'> {
    if (this.#sees('PUBLIC') || this.#sees('SYSTEM')) {
      const [, publicId, systemId] =
        this.#take(PATTERNS.externalId) ?? this.#fail('doctype external id is not well-formed');
      return { publicId, systemId };
    }
    // https://html.spec.whatwg.org/multipage/syntax.html#doctype-legacy-string
    if (!this.#takeKeyword('SYSTEM')) return {};
    this.#requireSpaceAfter('SYSTEM');
    const [systemId] =
      this.#take(PATTERNS.legacyString) ??
      this.#fail('Expected about:legacy-compat in single or double quotes after SYSTEM');
    return { systemId };
  }

  #readSubset(): string {
    const start = this.at;
    while (this.at < this.#source.length) {
      this.#take(PATTERNS.space);
      if (this.#takeKeyword(']')) return this.#source.slice(start, this.at - 1);
      if (this.#sees('<?')) this.#skipInstruction();
      else if (this.#sees('<!') || this.#sees('%')) this.#skipDeclaration();
      else throw new DoctypeFault('Error detected in Markup declaration');
    }
    throw new DoctypeFault('doctype internal subset is not well-formed, missing ]');
  }

  #skipInstruction(): void {
    const { target, end } =
      matchInstruction(this.#source, this.at) ??
      this.#fail('processing instruction is not well-formed');
    if (target.toLowerCase() === 'xml') {
      this.#fail('xml declaration is only allowed at the start of the document, but found');
    }
    this.at = end;
  }

  #skipDeclaration(): void {
    if (this.#take(PATTERNS.declaration)) return;
    this.at = endOfComment(this.#source, this.at) || this.#fail('Error in internal subset');
  }
}

// The reader with the rules and the messages of xmldom 0.8, which goes on after nearly anything.

import { NAMESPACE } from '../conventions';
import { isQualifiedName } from '../grammar';
import { EndTags } from './end-tags';
import { readWords } from './legacy-words';
import { NOT_MARKUP, Reader, type OpenElement } from './reader';
import { characterOf, withSpaces } from './references';
import type { StartTag } from './start-tag';

const CDATA_START = '<![CDATA[';

/** Well-formed markup of which xmldom 0.8 makes another tree than XML does. */
const UNLIKE_XML = [
  // The namespace is then the empty string.
  /xmlns\s*=\s*(?:""|'')/,
  // In HTML's namespace, their content is raw text.
  /<(?:script|textarea)[\s>]/i,
  // Any space of Unicode ends an instruction's target, and is dropped before its data.
  /<\?[^\s<]*[ \t\n\r]*[^\S \t\n\r]/,
];

function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n\r'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

export class LegacyReader extends Reader {
  #endTags: EndTags | undefined;

  decodeValue(source: string): string {
    return this.decode(withSpaces(source));
  }

  allowsNoValue(name: string): boolean {
    return (
      this.scope.namespaceOf('') === NAMESPACE.HTML && /^(?:checked|disabled|selected)$/i.test(name)
    );
  }

  onMissingValue(): void {
    throw new Error('attribute value missed!!');
  }

  protected decode(text: string): string {
    if (!text.includes('&')) return text;
    return text.replace(/&(#?\w+);/g, (reference, body: string) => {
      if (Object.hasOwn(this.entities, body)) return this.entities[body];
      if (body[0] === '#') return characterOf(body.slice(1));
      this.reportError(`entity not found:${reference}`);
      return reference;
    });
  }

  protected suitsNativeParser(): boolean {
    return !UNLIKE_XML.some((pattern) => pattern.test(this.source));
  }

  protected hasNoContent({ name, at }: StartTag): boolean {
    if ((this.#endTags ??= new EndTags(this.source)).follows(name, at)) return false;
    if (!this.entities.nbsp) this.warn('unclosed xml attribute');
    return true;
  }

  protected readRest(text: string): void {
    if (!/\S/.test(text)) return;
    const { doc } = this.handler;
    doc.appendChild(doc.createTextNode(text));
  }

  protected readRawText({ name, namespace }: OpenElement, start: number): number {
    if (namespace !== NAMESPACE.HTML || !/^(?:script|textarea)$/i.test(name)) return start;
    const endTag = `</${name}>`;
    const afterEndTag = this.findEnd(endTag, start);
    if (afterEndTag === NOT_MARKUP) return start;
    const raw = this.source.slice(start, afterEndTag - endTag.length);
    if (!/[&<]/.test(raw)) return start;
    const text = name.toLowerCase() === 'script' ? raw : this.decode(raw);
    this.handler.characters(text, 0, text.length);
    return start + raw.length;
  }

  /** An end tag that does not match the open element is ignored. */
  protected readEndTag(start: number): number {
    const element = this.open.at(-1);
    let end = this.findEnd('>', start + 3);
    const content = this.source.slice(start + 2, end === NOT_MARKUP ? undefined : end - 1);
    let name = withoutTrailingSpace(content);
    if (end === NOT_MARKUP || /\s</.test(name)) {
      this.waste(content.length);
      name = (end === NOT_MARKUP ? content : name).replace(/[\s<].*/, '');
      const fault = end === NOT_MARKUP ? `is not complete:${element?.name}` : 'maybe not complete';
      this.reportError(`end tag name: ${name} ${fault}`);
      end = start + 2 + name.length;
    } else if (name !== element?.name) {
      const space = name.search(/[ \t\n\r]/);
      if (space >= 0 && isQualifiedName(name.slice(0, space))) {
        this.reportError(`end tag name is followed by whitespace and trailing content: "${name}"`);
      }
    }
    if (element?.name.toLowerCase() !== name.toLowerCase()) return end;
    this.closeElement(this.open.pop()!, name);
    if (name !== element.name) {
      this.reportFatalError(
        `end tag name: ${name} is not match the current start tagName:${element.name}`,
      );
    }
    return end;
  }

  protected readInstruction(start: number): number {
    const end = this.findEnd('?>', start + 1);
    if (end < start + '<??>'.length) return NOT_MARKUP;
    const content = this.source.slice(start + 2, end - 2);
    const [target] = content.split(/\s/, 1);
    this.handler.processingInstruction(target, content.slice(target.length).trimStart());
    return end;
  }

  protected readDeclaration(start: number): number {
    const { source, handler } = this;
    if (source.startsWith('<!--', start)) {
      const end = this.findEnd('-->', start + '<!--'.length);
      if (end === NOT_MARKUP) this.reportError('Unclosed comment');
      else handler.comment(source, start + '<!--'.length, end - start - '<!---->'.length);
      return end;
    }
    if (source[start + 2] === '-') return NOT_MARKUP;
    if (!source.startsWith('CDATA[', start + 3)) return this.#readDoctype(start);
    const dataStart = start + CDATA_START.length;
    const end = this.findEnd(']]>', dataStart);
    if (end === NOT_MARKUP) return end;
    handler.startCDATA();
    handler.characters(source, dataStart, end - ']]>'.length - dataStart);
    handler.endCDATA();
    return end;
  }

  /** A doctype ends at its first `<` or `>`, so most of an internal subset is dropped as text. */
  #readDoctype(start: number): number {
    const { handler } = this;
    const { words, end } = readWords(this.source, start + 1);
    // The search starts again after this `<` if the doctype is refused, and that check passes over
    // the document's children.
    this.waste((end ?? this.source.length) - start + (handler.doc?.childNodes?.length ?? 0));
    if (end === null) throw new Error('unclosed declaration');
    const [keyword, name, kind, ...literals] = words;
    if (name === undefined || !keyword.toLowerCase().includes('!doctype')) return NOT_MARKUP;
    switch (kind?.toUpperCase()) {
      case 'PUBLIC':
        handler.startDTD(name, literals[0], literals[1]);
        break;
      case 'SYSTEM':
        handler.startDTD(name, undefined, literals[0]);
        break;
      default:
        handler.startDTD(name);
    }
    handler.endDTD();
    return end;
  }
}

// The markup of the nodes that have no children.

import type { CharacterData, ProcessingInstruction } from '../dom/character-data';
import type { Node } from '../dom/node';
import { NodeType } from '../dom/node-types';
import type { DocumentType } from '../dom/other-nodes';

const REFERENCES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

function escaper(characters: RegExp): (text: string) => string {
  const all = new RegExp(characters, 'g');
  return (text) => (characters.test(text) ? text.replace(all, (it) => REFERENCES[it]) : text);
}

const escapeText = escaper(/[<>&]/);
const escapeValue = escaper(/[<>&"\t\n\r]/);

export function attributeMarkup(name: string, value: string): string {
  return ` ${name}="${escapeValue(value)}"`;
}

function doctypeMarkup({ name, publicId, systemId, internalSubset }: DocumentType): string {
  const system = systemId && systemId !== '.' ? ` ${systemId}` : '';
  const identifiers = publicId ? ` PUBLIC ${publicId}${system}` : system && ` SYSTEM${system}`;
  return `<!DOCTYPE ${name}${identifiers}${internalSubset ? ` [${internalSubset}]` : ''}>`;
}

export function leafMarkup(node: Node, splitsCDATA: boolean): string {
  const data = (node as CharacterData).data ?? '';
  switch (node.nodeType) {
    case NodeType.TEXT_NODE:
      return escapeText(data);
    case NodeType.CDATA_SECTION_NODE:
      return `<![CDATA[${splitsCDATA ? data.replaceAll(']]>', ']]]]><![CDATA[>') : data}]]>`;
    case NodeType.COMMENT_NODE:
      return `<!--${data}-->`;
    case NodeType.PROCESSING_INSTRUCTION_NODE:
      return `<?${(node as ProcessingInstruction).target} ${data}?>`;
    case NodeType.DOCUMENT_TYPE_NODE:
      return doctypeMarkup(node as DocumentType);
    case NodeType.ENTITY_REFERENCE_NODE:
      return `&${node.nodeName};`;
    default:
      // What xmldom writes for a type that it does not know.
      return `??${node.nodeName}`;
  }
}

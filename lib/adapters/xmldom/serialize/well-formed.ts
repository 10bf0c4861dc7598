// The checks of the option `requireWellFormed`, with xmldom's messages. Each gives a fault or `null`.
// https://w3c.github.io/DOM-Parsing/#dfn-require-well-formed

import type { CharacterData, ProcessingInstruction } from '../dom/character-data';
import type { Document } from '../dom/document';
import type { Node } from '../dom/node';
import { NodeType } from '../dom/node-types';
import type { DocumentType } from '../dom/other-nodes';
import {
  hasForbiddenCharacter,
  isName,
  isNCName,
  isPublicLiteral,
  isQualifiedName,
  isSystemLiteral,
} from '../grammar';

export function nameFault(kind: 'element' | 'attribute', name: string): string | null {
  return isQualifiedName(name) ? null : `The ${kind} name "${name}" is not a valid XML QName`;
}

function characterFault(subject: string, data: string): string | null {
  return hasForbiddenCharacter(data)
    ? `The ${subject} data contains characters outside the XML Char production`
    : null;
}

function doctypeFault({ name, publicId, systemId, internalSubset }: DocumentType): string | null {
  if (!isName(name)) return `The doctype name "${name}" is not a valid XML Name`;
  if (publicId && !isPublicLiteral(publicId))
    return 'DocumentType publicId is not a valid PubidLiteral';
  if (systemId && systemId !== '.' && !isSystemLiteral(systemId)) {
    return 'DocumentType systemId is not a valid SystemLiteral';
  }
  return internalSubset?.includes(']>') ? 'DocumentType internalSubset contains "]>"' : null;
}

function instructionFault({ target, data }: ProcessingInstruction): string | null {
  if (!isNCName(target) || target.toLowerCase() === 'xml') {
    return `The processing instruction target "${target}" is not a valid XML NCName or is reserved`;
  }
  if (data.includes('?>')) return 'The ProcessingInstruction data contains "?>"';
  return characterFault('ProcessingInstruction', data);
}

/** For any node but an element and an attribute, whose names depend on their place. */
export function nodeFault(node: Node): string | null {
  const { data } = node as CharacterData;
  switch (node.nodeType) {
    case NodeType.DOCUMENT_NODE:
      return (node as Document).documentElement ? null : 'The Document has no documentElement';
    case NodeType.TEXT_NODE:
      return characterFault('Text node', data);
    case NodeType.CDATA_SECTION_NODE:
      return data.includes(']]>') ? 'The CDATASection data contains "]]>"' : null;
    case NodeType.COMMENT_NODE:
      return (
        characterFault('comment node', data) ??
        (/-(?:-|$)/.test(data) ? 'The comment node data contains "--" or ends with "-"' : null)
      );
    case NodeType.DOCUMENT_TYPE_NODE:
      return doctypeFault(node as DocumentType);
    case NodeType.PROCESSING_INSTRUCTION_NODE:
      return instructionFault(node as ProcessingInstruction);
    case NodeType.ENTITY_REFERENCE_NODE:
      return isName(node.nodeName)
        ? null
        : `The entity reference name "${node.nodeName}" is not a valid XML Name`;
    default:
      return null;
  }
}

import type { Node } from '../dom/node';
import { isLegacy } from '../dom/versions';
import { Writer, type NodeFilter, type WriterOptions } from './writer';

export interface XMLSerializerOptions {
  /** Throws for a node whose markup would not be well-formed. `false` by default. */
  requireWellFormed?: boolean;
  /** Writes a CDATA section that holds `]]>` as several. `true` by default. */
  splitCDATASections?: boolean;
  nodeFilter?: NodeFilter;
}

/** The arguments of xmldom 0.9, or those of 0.8. */
export type SerializerArguments =
  | [options?: XMLSerializerOptions | NodeFilter]
  | [isHTML?: boolean, nodeFilter?: NodeFilter | null, options?: XMLSerializerOptions];

function resolveOptions(node: Node, [first, filter, last]: SerializerArguments): WriterOptions {
  const options =
    typeof first === 'function'
      ? { nodeFilter: first }
      : typeof first === 'object' && first
        ? first
        : last;
  const asksForHTML = first === true && (isLegacy(node) || Boolean(filter ?? last));
  return {
    isLegacy: isLegacy(node),
    isHTML: asksForHTML || node.ownerDocument?.type === 'html',
    nodeFilter: options?.nodeFilter || filter || null,
    requireWellFormed: Boolean(options?.requireWellFormed),
    splitCDATASections: options?.splitCDATASections !== false,
  };
}

export function serialize(nodes: readonly Node[], options: SerializerArguments): string {
  return nodes.map((node) => new Writer(resolveOptions(node, options)).write(node)).join('');
}

export class XMLSerializer {
  serializeToString(node: Node, ...options: SerializerArguments): string {
    return serialize([node], options);
  }
}

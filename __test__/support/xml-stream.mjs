import { finished } from 'node:stream/promises';
import { parseXML } from 'fleetdom';
import { XMLSAXParser } from 'fleetdom/stream';

const EVENTS = [
  'startTag',
  'endTag',
  'text',
  'cdata',
  'comment',
  'processingInstruction',
  'doctype',
];

export function listen(parser) {
  const events = [];
  for (const type of EVENTS) parser.on(type, (token) => events.push({ type, ...token }));
  return events;
}

/** The events of the chunks, and the error that ended them. */
export async function stream(chunks, options) {
  const parser = new XMLSAXParser(options);
  const events = listen(parser);
  for (const chunk of chunks) parser.write(chunk);
  const error = await finished(parser.end()).catch((failure) => failure);
  return { events, error };
}

const byName = (a, b) => (a.name < b.name ? -1 : 1);
const nameOf = ({ prefix, localName, namespaceURI }) => ({ prefix, localName, namespaceURI });

/** Leaves out what a tree does not keep: the order of attributes, `/>` and locations. */
export function asInTree(events) {
  return events.map(({ ...event }) => {
    delete event.selfClosing;
    delete event.sourceCodeLocation;
    return event.attrs ? { ...event, attrs: event.attrs.toSorted(byName) } : event;
  });
}

function eventsOf(node) {
  const children = Array.from((node.content ?? node).childNodes).flatMap(eventsOf);
  switch (node.nodeType) {
    case node.ELEMENT_NODE: {
      const tag = { tagName: node.tagName, ...nameOf(node) };
      const attrs = Array.from(node.attributes, (a) => ({
        name: a.name,
        value: a.value,
        ...nameOf(a),
      })).toSorted(byName);
      return [{ type: 'startTag', ...tag, attrs }, ...children, { type: 'endTag', ...tag }];
    }
    case node.PROCESSING_INSTRUCTION_NODE:
      return [{ type: 'processingInstruction', target: node.target, data: node.data }];
    case node.DOCUMENT_TYPE_NODE: {
      const { name, publicId, systemId } = node;
      return [{ type: 'doctype', name, publicId, systemId }];
    }
    case node.DOCUMENT_NODE:
      return children;
    default:
      return [{ type: node.nodeName.slice(1).replace('-section', ''), text: node.data }];
  }
}

/** What `parseXML` makes of the input: a walk of its tree as events, or its error. */
export function parseWhole(input, options) {
  try {
    return { events: eventsOf(parseXML(input, options)) };
  } catch (error) {
    return { error };
  }
}

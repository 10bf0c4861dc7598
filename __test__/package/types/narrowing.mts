import { Element } from 'fleetdom';
import { parseHTML } from 'fleetdom/lib-dom';

const node: Node = parseHTML('<p id=first>').body;
export const first = node instanceof Element ? node.getElementById('first') : null;

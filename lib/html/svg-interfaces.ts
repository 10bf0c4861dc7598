// Which interface each SVG element has.

import { registerNamespace } from '../dom/wrappers';
import { NS_SVG } from '../native/head';
import './generated/svg-interfaces';
import { svgFactory } from './svg-elements';

registerNamespace(NS_SVG, svgFactory);

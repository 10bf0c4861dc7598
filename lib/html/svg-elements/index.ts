// Makes the interface of an SVG element when it is first needed, since a page uses few of them.
// This is no lazy part, because loading a file would delay every walk of a page with an icon.

import { ID, STORE } from '../../dom/slots';
import { wrapperConstructor, wrapperFactory, type WrapperFactory } from '../../dom/wrappers';
import { defineInterface, include } from '../../webidl/interface';
import { StyleElementMembers } from '../style-sheet-members';
import { SVGAElement } from '../svg-a-element';
import { defineSVGAttributes } from '../svg-attributes';
import { SVGElement } from '../svg-element';
import { SVGGraphicsElement } from '../svg-graphics-element';
import { definitionOf, interfaceNameOf } from './generated/definitions';
import { mixinOf } from './members';

const interfaces = new Map<string, typeof SVGElement>(
  Object.entries({ SVGAElement, SVGElement, SVGGraphicsElement }),
);

export function svgInterface(name: string): typeof SVGElement {
  const known = interfaces.get(name);
  if (known !== undefined) return known;
  const [parent, attributes = [], constants] = definitionOf(name);
  const target = { [name]: class extends svgInterface(parent) {} }[name];
  defineInterface(target, { constants });
  defineSVGAttributes(target, attributes);
  const mixin = mixinOf(name);
  if (mixin) include(target, mixin);
  if (name === 'SVGStyleElement') include(target, StyleElementMembers);
  interfaces.set(name, target);
  return target;
}

/** Icons are mostly these two elements. `wrapperFactory` says why each has its own copy of the code. */
function createFactory(localName: string, target: typeof SVGElement): WrapperFactory {
  if (localName === 'path') {
    const Path = wrapperConstructor(target, function (store, id) {
      this[STORE] = store;
      this[ID] = id;
    });
    return (store, id) => new Path(store, id);
  }
  if (localName === 'svg') {
    const Root = wrapperConstructor(target, function (store, id) {
      this[STORE] = store;
      this[ID] = id;
    });
    return (store, id) => new Root(store, id);
  }
  return wrapperFactory(target);
}

/** By local name. Names that SVG does not define share the entry of the empty name. */
const factories = new Map<string, WrapperFactory>();

export function svgFactory(localName: string): WrapperFactory {
  let factory = factories.get(localName);
  if (factory !== undefined) return factory;
  const name = interfaceNameOf(localName);
  if (name === 'SVGElement' && localName !== '') return svgFactory('');
  factories.set(localName, (factory = createFactory(localName, svgInterface(name))));
  return factory;
}

// Makes the interface of an SVG element when it is first needed, since a page uses few of them.

import { ID, STORE } from '../../dom/slots';
import { wrapperConstructor, type WrapperFactory } from '../../dom/wrappers';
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

const factories = new Map<string, WrapperFactory>();

export function svgFactory(localName: string): WrapperFactory {
  const name = interfaceNameOf(localName);
  if (!factories.has(name)) {
    const Wrapper = wrapperConstructor(svgInterface(name), function (store, id) {
      this[STORE] = store;
      this[ID] = id;
    });
    factories.set(name, (store, id) => new Wrapper(store, id));
  }
  return factories.get(name)!;
}

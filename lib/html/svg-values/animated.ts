// The objects that have a `baseVal` and an `animVal`. Nothing animates, so the two are equal.

import type { DOMRect, DOMRectReadOnly } from '../../css/geometry';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface, include, type Interface } from '../../webidl/interface';
import type { SVGPreserveAspectRatio } from './aspect-ratio';
import { VALUE, type ValueBacking } from './backing';
import type { SVGLengthList, SVGNumberList, SVGTransformList } from './lists';
import type { SVGAngle, SVGLength } from './quantities';

export interface AnimatedPrimitive<T> {
  baseVal: T;
  readonly animVal: T;
}

abstract class PrimitiveMembers<T> {
  /** @internal */
  declare [VALUE]: ValueBacking<T>;

  get baseVal(): T {
    return this[VALUE].read();
  }

  set baseVal(value: T) {
    this[VALUE].write(value);
  }

  get animVal(): T {
    return this[VALUE].read();
  }
}

export abstract class AnimatedObject<Base, Animated = Base> {
  /** @internal */
  declare [VALUE]: [Base, Animated];

  get baseVal(): Base {
    return this[VALUE][0];
  }

  get animVal(): Animated {
    return this[VALUE][1];
  }
}

export interface InterfaceObject<T> {
  new (): T;
  readonly prototype: T;
}

function defineAnimated<T>(name: string, members: Interface): InterfaceObject<T> {
  const target = {
    [name]: class {
      constructor() {
        illegalConstructor();
      }
    },
  }[name];
  include(target, members);
  defineInterface(target);
  return target as InterfaceObject<T>;
}

export interface SVGAnimatedBoolean extends AnimatedPrimitive<boolean> {}
export const SVGAnimatedBoolean: InterfaceObject<SVGAnimatedBoolean> = defineAnimated(
  'SVGAnimatedBoolean',
  PrimitiveMembers,
);

export interface SVGAnimatedEnumeration extends AnimatedPrimitive<number> {}
export const SVGAnimatedEnumeration: InterfaceObject<SVGAnimatedEnumeration> = defineAnimated(
  'SVGAnimatedEnumeration',
  PrimitiveMembers,
);

export interface SVGAnimatedInteger extends AnimatedPrimitive<number> {}
export const SVGAnimatedInteger: InterfaceObject<SVGAnimatedInteger> = defineAnimated(
  'SVGAnimatedInteger',
  PrimitiveMembers,
);

export interface SVGAnimatedNumber extends AnimatedPrimitive<number> {}
export const SVGAnimatedNumber: InterfaceObject<SVGAnimatedNumber> = defineAnimated(
  'SVGAnimatedNumber',
  PrimitiveMembers,
);

export interface SVGAnimatedRect extends AnimatedObject<DOMRect, DOMRectReadOnly> {}
export const SVGAnimatedRect: InterfaceObject<SVGAnimatedRect> = defineAnimated(
  'SVGAnimatedRect',
  AnimatedObject,
);

export interface SVGAnimatedAngle extends AnimatedObject<SVGAngle> {}
export const SVGAnimatedAngle: InterfaceObject<SVGAnimatedAngle> = defineAnimated(
  'SVGAnimatedAngle',
  AnimatedObject,
);

export interface SVGAnimatedLength extends AnimatedObject<SVGLength> {}
export const SVGAnimatedLength: InterfaceObject<SVGAnimatedLength> = defineAnimated(
  'SVGAnimatedLength',
  AnimatedObject,
);

export interface SVGAnimatedLengthList extends AnimatedObject<SVGLengthList> {}
export const SVGAnimatedLengthList: InterfaceObject<SVGAnimatedLengthList> = defineAnimated(
  'SVGAnimatedLengthList',
  AnimatedObject,
);

export interface SVGAnimatedNumberList extends AnimatedObject<SVGNumberList> {}
export const SVGAnimatedNumberList: InterfaceObject<SVGAnimatedNumberList> = defineAnimated(
  'SVGAnimatedNumberList',
  AnimatedObject,
);

export interface SVGAnimatedPreserveAspectRatio extends AnimatedObject<SVGPreserveAspectRatio> {}
export const SVGAnimatedPreserveAspectRatio: InterfaceObject<SVGAnimatedPreserveAspectRatio> =
  defineAnimated('SVGAnimatedPreserveAspectRatio', AnimatedObject);

export interface SVGAnimatedTransformList extends AnimatedObject<SVGTransformList> {}
export const SVGAnimatedTransformList: InterfaceObject<SVGAnimatedTransformList> = defineAnimated(
  'SVGAnimatedTransformList',
  AnimatedObject,
);

// Makes the object that a member gives for its attribute.

import type { Numbers } from '../../css/geometry/numbers';
import { loadGeometry } from '../../css/load-geometry';
import { getAttributeValue, setAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import type { Interface } from '../../webidl/interface';
import { toLong } from '../conversions';
import { createAnimatedString } from '../svg-animated-string';
import type { SVGAttribute } from '../svg-attributes';
import * as Animated from './animated';
import { ASPECT_RATIO, SVGPreserveAspectRatio, toConstant } from './aspect-ratio';
import {
  createValueObject,
  readOnly,
  ReflectedValue,
  type Syntax,
  type ValueBacking,
} from './backing';
import { LENGTHS, NUMBERS, POINTS, stringsSeparatedBy, TRANSFORMS } from './item-kinds';
import { ListSource, reflectList, type ItemKind } from './list-source';
import {
  createList,
  SVGLengthList,
  SVGNumberList,
  SVGPointList,
  SVGStringList,
  SVGTransformList,
} from './lists';
import { formatNumbers, parseNumbers, toFloat } from './numbers';
import { SVGAngle, SVGLength } from './quantities';
import { ANGLE, LENGTH } from './units';

const VIEW_BOX: Syntax<Numbers> = {
  parse(text) {
    const box = parseNumbers(text);
    return box?.length === 4 ? box : null;
  },
  serialize: formatNumbers,
};

/** One number, or two of which the second is the first unless it is given. */
function numbersSyntax(
  isPair: boolean,
  isInteger: boolean,
  takesPercent: boolean,
): Syntax<Numbers> {
  return {
    parse(text) {
      const isPercent = takesPercent && text.trim().endsWith('%');
      const numbers = parseNumbers(isPercent ? text.trim().slice(0, -1) : text) ?? [];
      if (numbers.length === 0 || numbers.length > (isPair ? 2 : 1)) return null;
      if (isInteger && !isPair && !Number.isInteger(numbers[0])) return null;
      const [x, y = x] = numbers.map((one) =>
        isInteger ? Math.trunc(one) : isPercent ? Math.fround(one / 100) : one,
      );
      return isPair ? [x, y] : [x];
    },
    serialize: (numbers) => (isInteger ? numbers.join(' ') : formatNumbers(numbers)),
  };
}

function reflectNumber(
  element: Element,
  [, type, name, initial = '0', index]: SVGAttribute,
): object {
  const isInteger = type === 'Integer';
  const syntax = numbersSyntax(index !== undefined, isInteger, name === 'offset');
  const [numbers, at] = [new ReflectedValue(element, name, syntax, initial), Number(index ?? 0)];
  return createValueObject(isInteger ? Animated.SVGAnimatedInteger : Animated.SVGAnimatedNumber, {
    read: () => numbers.read()[at],
    write(value: unknown) {
      const number = isInteger ? toLong(value) : toFloat(value);
      numbers.write(numbers.read().with(at, number));
    },
  });
}

function reflectEnumeration(element: Element, [, , name, initial, detail]: SVGAttribute): object {
  const keywords = detail!.split(' ');
  return createValueObject(Animated.SVGAnimatedEnumeration, {
    read: () =>
      keywords.indexOf(getAttributeValue(element, name)!) + 1 || keywords.indexOf(initial!) + 1,
    write: (value: unknown) =>
      setAttributeValue(element, name, keywords[toConstant(value, keywords) - 1]),
  });
}

function reflectObject<T>(
  animated: Interface,
  value: ValueBacking<T>,
  create: (backing: ValueBacking<T>) => object,
): object {
  return createValueObject(animated, [create(value), create(readOnly(value))]);
}

export function reflectSVGAttribute(element: Element, attribute: SVGAttribute): object {
  const [member, type, name, initial] = attribute;
  function object<T>(
    animated: Interface,
    target: Interface,
    syntax: Syntax<T>,
    fallback: string,
  ): object {
    const value = new ReflectedValue(element, name, syntax, initial ?? fallback);
    return reflectObject(animated, value, (backing) => createValueObject(target, backing));
  }
  function list<T>(animated: Interface | null, target: Interface, kind: ItemKind<T>): object {
    const items = reflectList(element, name, kind);
    const create = (backing: typeof items): object =>
      createList(target, new ListSource(backing, kind));
    if (animated) return reflectObject(animated, items, create);
    return create(member === 'animatedPoints' ? readOnly(items) : items);
  }
  switch (type) {
    case 'String':
      return createAnimatedString(element, name);
    case 'Boolean':
      return createValueObject(Animated.SVGAnimatedBoolean, {
        read: () => getAttributeValue(element, name) === 'true',
        write: (value: unknown) => setAttributeValue(element, name, `${Boolean(value)}`),
      });
    case 'Enumeration':
      return reflectEnumeration(element, attribute);
    case 'Integer':
    case 'Number':
      return reflectNumber(element, attribute);
    case 'Length':
      return object(Animated.SVGAnimatedLength, SVGLength, LENGTH, '0');
    case 'Angle':
      return object(Animated.SVGAnimatedAngle, SVGAngle, ANGLE, '0');
    case 'PreserveAspectRatio':
      return object(
        Animated.SVGAnimatedPreserveAspectRatio,
        SVGPreserveAspectRatio,
        ASPECT_RATIO,
        'xMidYMid',
      );
    case 'Rect': {
      const { createBacked, DOMRect } = loadGeometry();
      const box = new ReflectedValue(element, name, VIEW_BOX, '0 0 0 0');
      return reflectObject(Animated.SVGAnimatedRect, box, (backing) =>
        createBacked(DOMRect, backing),
      );
    }
    case 'LengthList':
      return list(Animated.SVGAnimatedLengthList, SVGLengthList, LENGTHS);
    case 'NumberList':
      return list(Animated.SVGAnimatedNumberList, SVGNumberList, NUMBERS);
    case 'TransformList':
      return list(Animated.SVGAnimatedTransformList, SVGTransformList, TRANSFORMS);
    case 'PointList':
      return list(null, SVGPointList, POINTS);
    default:
      return list(null, SVGStringList, stringsSeparatedBy(name === 'systemLanguage' ? ',' : ' '));
  }
}

import type { DOMPoint } from '../../css/geometry';
import type { DOMMatrix2DInit } from '../../css/geometry/matrix-init';
import { requireArguments, toUnsignedLong } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import {
  defineArrayIteration,
  defineInterface,
  include,
  type Interface,
} from '../../webidl/interface';
import { arrayIndexOf, createPlatformObject, SOURCE } from '../../webidl/platform-object';
import { createValueObject, ownValue } from './backing';
import type { ListSource } from './list-source';
import type { SVGLength, SVGNumber } from './quantities';
import { createTransform, productOf, SVGTransform, type Transform } from './transform';

export interface SVGListMembers<T> {
  [index: number]: T;
  [Symbol.iterator](): ArrayIterator<T>;
}

export abstract class SVGListMembers<T> {
  /** @internal */
  declare [SOURCE]: ListSource<unknown>;

  get length(): number {
    return this[SOURCE].length;
  }

  get numberOfItems(): number {
    return this[SOURCE].length;
  }

  clear(): void {
    this[SOURCE].splice(0, Infinity);
  }

  initialize(newItem: T): T {
    requireArguments(arguments.length, 1, 'initialize');
    return this[SOURCE].splice(0, Infinity, newItem) as T;
  }

  getItem(index: number): T {
    requireArguments(arguments.length, 1, 'getItem');
    return this[SOURCE].item(this[SOURCE].checkIndex(toUnsignedLong(index))) as T;
  }

  insertItemBefore(newItem: T, index: number): T {
    requireArguments(arguments.length, 2, 'insertItemBefore');
    return this[SOURCE].splice(toUnsignedLong(index), 0, newItem) as T;
  }

  replaceItem(newItem: T, index: number): T {
    requireArguments(arguments.length, 2, 'replaceItem');
    return replaceAt(this[SOURCE], toUnsignedLong(index), newItem) as T;
  }

  removeItem(index: number): T {
    requireArguments(arguments.length, 1, 'removeItem');
    const [source, at] = [this[SOURCE], toUnsignedLong(index)];
    source.checkWritable();
    const item = source.item(source.checkIndex(at));
    source.splice(at, 1);
    return item as T;
  }

  appendItem(newItem: T): T {
    requireArguments(arguments.length, 1, 'appendItem');
    return this[SOURCE].splice(Infinity, 0, newItem) as T;
  }
}

function replaceAt(source: ListSource<unknown>, index: number, item: unknown): unknown {
  source.checkWritable();
  return source.splice(source.checkIndex(index), 1, item);
}

export interface SVGLengthList extends SVGListMembers<SVGLength> {}

export class SVGLengthList {
  constructor() {
    illegalConstructor();
  }
}

export interface SVGNumberList extends SVGListMembers<SVGNumber> {}

export class SVGNumberList {
  constructor() {
    illegalConstructor();
  }
}

export interface SVGPointList extends SVGListMembers<DOMPoint> {}

export class SVGPointList {
  constructor() {
    illegalConstructor();
  }
}

export interface SVGStringList extends SVGListMembers<string> {}

export class SVGStringList {
  constructor() {
    illegalConstructor();
  }
}

export interface SVGTransformList extends SVGListMembers<SVGTransform> {}

export class SVGTransformList {
  constructor() {
    illegalConstructor();
  }

  createSVGTransformFromMatrix(matrix: DOMMatrix2DInit = {}): SVGTransform {
    return createTransform(matrix);
  }

  // https://drafts.csswg.org/css-transforms-1/#dom-svgtransformlist-consolidate
  consolidate(): SVGTransform | null {
    const source = this[SOURCE];
    source.checkWritable();
    const transforms = source.list.read().map(({ value }) => value as Transform);
    if (transforms.length === 0) return null;
    const product = createValueObject(SVGTransform, ownValue(productOf(transforms)));
    return source.splice(0, Infinity, product) as SVGTransform;
  }
}

for (const target of [
  SVGLengthList,
  SVGNumberList,
  SVGPointList,
  SVGStringList,
  SVGTransformList,
]) {
  include(target, SVGListMembers);
  defineInterface(target);
  defineArrayIteration(target, false);
}

/** Unlike other lists, these have a setter for their indices. */
export function createList<T>({ prototype }: Interface, source: ListSource<T>): object {
  const list = createPlatformObject(prototype, source);
  return new Proxy(list, {
    get: (_, key) => Reflect.get(list, key),
    set(_, key, value) {
      const index = arrayIndexOf(key);
      if (index < 0) return Reflect.set(list, key, value);
      replaceAt(source as ListSource<unknown>, index, value);
      return true;
    },
  });
}

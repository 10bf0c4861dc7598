// SVGNumber, SVGLength and SVGAngle.

import { notOfType } from '../../dom/node-checks';
import { requireArguments, toDOMString } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineInterface, include } from '../../webidl/interface';
import { createValueObject, ownValue, refuseChange, VALUE, type ValueBacking } from './backing';
import {
  ANGLE_CONSTANTS,
  LENGTH_CONSTANTS,
  UNIT_CONSTANTS,
  type AngleConstants,
  type LengthConstants,
  type UnitConstants,
} from './generated/constants';
import { toFloat } from './numbers';
import { ANGLE, LENGTH, type Quantity, type QuantityKind } from './units';

export class SVGNumber {
  /** @internal */
  declare [VALUE]: ValueBacking<number>;

  constructor() {
    illegalConstructor();
  }

  get value(): number {
    return this[VALUE].read();
  }

  set value(value: number) {
    this[VALUE].write(toFloat(value));
  }
}

function kindOfQuantity(object: QuantityMembers): QuantityKind {
  return object instanceof SVGLength ? LENGTH : ANGLE;
}

function unitOfType(object: QuantityMembers, unitType: number): string {
  if (object[VALUE].isReadOnly) refuseChange();
  const unit = kindOfQuantity(object).units[(unitType & 0xffff) - 1];
  if (unit === undefined) throw domException('NotSupportedError', `${unitType} is no unit type.`);
  return unit;
}

/** Writes a size in user units or degrees as a number of some unit. */
function writeSize(object: QuantityMembers, size: number, unit: string): void {
  const number = Math.fround(size / kindOfQuantity(object).sizeOf(unit, object[VALUE].attribute));
  if (!Number.isFinite(number))
    throw domException('NotSupportedError', `The value cannot be given in '${unit}' here.`);
  object[VALUE].write({ number, unit });
}

function sizeOfQuantity(object: QuantityMembers): number {
  const { number, unit } = object[VALUE].read();
  return Math.fround(number * kindOfQuantity(object).sizeOf(unit, object[VALUE].attribute));
}

export abstract class QuantityMembers {
  /** @internal */
  declare [VALUE]: ValueBacking<Quantity>;

  get unitType(): number {
    return kindOfQuantity(this).units.indexOf(this[VALUE].read().unit) + 1;
  }

  get value(): number {
    return sizeOfQuantity(this);
  }

  set value(value: number) {
    const [size, { unit }] = [toFloat(value), this[VALUE].read()];
    // As in Chromium the unit stays, unless it has no size here, like a percentage of nothing.
    writeSize(this, size, kindOfQuantity(this).sizeOf(unit, this[VALUE].attribute) ? unit : '');
  }

  get valueInSpecifiedUnits(): number {
    return this[VALUE].read().number;
  }

  set valueInSpecifiedUnits(value: number) {
    this[VALUE].write({ number: toFloat(value), unit: this[VALUE].read().unit });
  }

  get valueAsString(): string {
    return kindOfQuantity(this).serialize(this[VALUE].read());
  }

  set valueAsString(value: string) {
    const text = toDOMString(value);
    if (this[VALUE].isReadOnly) refuseChange();
    const quantity = kindOfQuantity(this).parse(text);
    if (quantity === null) throw domException('SyntaxError', `'${text}' is not a valid value.`);
    this[VALUE].write(quantity);
  }

  newValueSpecifiedUnits(unitType: number, valueInSpecifiedUnits: number): void {
    this[VALUE].write({ number: toFloat(valueInSpecifiedUnits), unit: unitOfType(this, unitType) });
  }

  convertToSpecifiedUnits(unitType: number): void {
    requireArguments(arguments.length, 1, 'convertToSpecifiedUnits');
    writeSize(this, sizeOfQuantity(this), unitOfType(this, unitType));
  }
}

export interface SVGLength extends QuantityMembers, LengthConstants {}

export class SVGLength {
  constructor() {
    illegalConstructor();
  }
}

export interface SVGAngle extends QuantityMembers, AngleConstants {}

export class SVGAngle {
  constructor() {
    illegalConstructor();
  }
}

export interface SVGUnitTypes extends UnitConstants {}

export class SVGUnitTypes {
  constructor() {
    illegalConstructor();
  }
}

include(SVGLength, QuantityMembers);
include(SVGAngle, QuantityMembers);
defineInterface(SVGNumber);
defineInterface(SVGLength, { constants: LENGTH_CONSTANTS });
defineInterface(SVGAngle, { constants: ANGLE_CONSTANTS });
defineInterface(SVGUnitTypes, { constants: UNIT_CONSTANTS });

export function createNumber(): SVGNumber {
  return createValueObject(SVGNumber, ownValue(0));
}

export function createLength(): SVGLength {
  return createValueObject(SVGLength, ownValue({ number: 0, unit: '' }));
}

export function createAngle(): SVGAngle {
  return createValueObject(SVGAngle, ownValue({ number: 0, unit: '' }));
}

export function textOfAngle(angle: SVGAngle): string {
  if (!(angle instanceof SVGAngle)) throw notOfType('SVGAngle', 'setOrientToAngle');
  return ANGLE.serialize(angle[VALUE].read());
}

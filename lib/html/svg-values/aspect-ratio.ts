import { splitTokens } from '../../dom/algorithms/tokens';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { VALUE, type Syntax, type ValueBacking } from './backing';
import { ASPECT_RATIO_CONSTANTS, type AspectRatioConstants } from './generated/constants';

/** The keywords of `align` and of `meetOrSlice`, in the order of their constants, from 1. */
const KEYWORDS = [
  ['none', ...['Min', 'Mid', 'Max'].flatMap((y) => ['Min', 'Mid', 'Max'].map((x) => `x${x}Y${y}`))],
  ['meet', 'slice'],
];

export const ASPECT_RATIO: Syntax<number[]> = {
  parse(text) {
    const [align, fit = 'meet', extra] = splitTokens(text);
    const numbers = [align, fit].map((keyword, at) => KEYWORDS[at].indexOf(keyword) + 1);
    return numbers.includes(0) || extra !== undefined ? null : numbers;
  },
  serialize: (numbers) => numbers.map((number, at) => KEYWORDS[at][number - 1]).join(' '),
};

/** The constant that a program assigns to an enumeration. */
export function toConstant(value: unknown, keywords: string[]): number {
  const number = (value as number) & 0xffff;
  if (number >= 1 && number <= keywords.length) return number;
  throw new TypeError(`The value must be from 1 to ${keywords.length}, but is ${number}.`);
}

function setKeyword(
  { [VALUE]: backing }: SVGPreserveAspectRatio,
  at: number,
  value: unknown,
): void {
  const number = toConstant(value, KEYWORDS[at]);
  backing.write(backing.read().with(at, number));
}

export interface SVGPreserveAspectRatio extends AspectRatioConstants {}

export class SVGPreserveAspectRatio {
  /** @internal */
  declare [VALUE]: ValueBacking<number[]>;

  constructor() {
    illegalConstructor();
  }

  get align(): number {
    return this[VALUE].read()[0];
  }

  set align(value: number) {
    setKeyword(this, 0, value);
  }

  get meetOrSlice(): number {
    return this[VALUE].read()[1];
  }

  set meetOrSlice(value: number) {
    setKeyword(this, 1, value);
  }
}

defineInterface(SVGPreserveAspectRatio, { constants: ASPECT_RATIO_CONSTANTS });

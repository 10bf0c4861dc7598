import { Element } from '../dom/element';
import { defineInterface, include } from '../webidl/interface';
import { HTMLOrSVGElement } from './html-or-svg-element';

export interface MathMLElement extends HTMLOrSVGElement {}

export class MathMLElement extends Element {}

include(MathMLElement, HTMLOrSVGElement);
defineInterface(MathMLElement);

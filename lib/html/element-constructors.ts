// `new Image()` and `new Audio()`. They make elements, and fetch nothing.

import { setAttributeValue } from '../dom/algorithms/attributes';
import { asInstanceOf, takeConstructorDocument } from '../dom/algorithms/construct';
import { createHTMLElement } from '../dom/algorithms/create';
import { toDOMString, toUnsignedLong } from '../webidl/conversions';
import { HTMLAudioElement, HTMLImageElement } from './generated/interfaces';

// https://html.spec.whatwg.org/#dom-image
export const Image = function (...size: unknown[]) {
  if (new.target === undefined) throw new TypeError('Image needs "new".');
  const image = createHTMLElement(takeConstructorDocument(), 'img');
  ['width', 'height'].forEach((name, at) => {
    if (size[at] !== undefined) setAttributeValue(image, name, `${toUnsignedLong(size[at])}`);
  });
  return asInstanceOf(new.target, image);
} as unknown as new (width?: number, height?: number) => HTMLImageElement;

// https://html.spec.whatwg.org/#dom-audio
export const Audio = function (src: unknown = undefined) {
  if (new.target === undefined) throw new TypeError('Audio needs "new".');
  const audio = createHTMLElement(takeConstructorDocument(), 'audio');
  setAttributeValue(audio, 'preload', 'auto');
  if (src !== undefined) setAttributeValue(audio, 'src', toDOMString(src));
  return asInstanceOf(new.target, audio);
} as unknown as new (src?: string) => HTMLAudioElement;

Object.defineProperty(Image, 'prototype', { value: HTMLImageElement.prototype, writable: false });
Object.defineProperty(Audio, 'prototype', { value: HTMLAudioElement.prototype, writable: false });

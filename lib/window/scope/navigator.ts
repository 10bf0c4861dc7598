// https://html.spec.whatwg.org/#the-navigator-object

import type * as OS from 'node:os';
import { illegalConstructor } from '../../webidl/exceptions';
import { createFixedList, defineFixedList } from '../../webidl/fixed-list';
import { defineInterface } from '../../webidl/interface';

export interface PluginArray {
  readonly length: number;
  item(index: number): unknown;
  [index: number]: unknown;
  [Symbol.iterator](): ArrayIterator<unknown>;
}

/** Always empty, as in a browser that shows no PDF. */
export class PluginArray {
  constructor() {
    illegalConstructor();
  }

  namedItem(_name: string): unknown {
    return null;
  }

  refresh(): void {}
}

export interface MimeTypeArray {
  readonly length: number;
  item(index: number): unknown;
  [index: number]: unknown;
  [Symbol.iterator](): ArrayIterator<unknown>;
}

/** Always empty, as in a browser that shows no PDF. */
export class MimeTypeArray {
  constructor() {
    illegalConstructor();
  }

  namedItem(_name: string): unknown {
    return null;
  }
}

defineFixedList(PluginArray);
defineFixedList(MimeTypeArray);

export interface Navigator {
  readonly appCodeName: string;
  readonly appName: string;
  readonly appVersion: string;
  readonly platform: string;
  readonly product: string;
  readonly productSub: string;
  readonly userAgent: string;
  readonly vendor: string;
  readonly vendorSub: string;
  readonly language: string;
  readonly languages: readonly string[];
  readonly onLine: boolean;
  readonly cookieEnabled: boolean;
  readonly maxTouchPoints: number;
  readonly pdfViewerEnabled: boolean;
  readonly webdriver: boolean;
  readonly plugins: PluginArray;
  readonly mimeTypes: MimeTypeArray;
}

export class Navigator {
  constructor() {
    illegalConstructor();
  }

  get hardwareConcurrency(): number {
    return (require('node:os') as typeof OS).availableParallelism();
  }

  javaEnabled(): boolean {
    return false;
  }
}

const APP_VERSION = '5.0 AppleWebKit/537.36 (KHTML, like Gecko) fleetdom';

/**
 * The standard fixes most of these. The rest are the same on every machine, because libraries pick
 * their keyboard shortcuts and formats by them, and a test should not depend on where it runs.
 */
const ANSWERS = {
  appCodeName: 'Mozilla',
  appName: 'Netscape',
  appVersion: APP_VERSION,
  platform: '',
  product: 'Gecko',
  productSub: '20030107',
  userAgent: `Mozilla/${APP_VERSION}`,
  vendor: 'Google Inc.',
  vendorSub: '',
  language: 'en-US',
  languages: Object.freeze(['en-US', 'en']),
  onLine: true,
  cookieEnabled: true,
  maxTouchPoints: 0,
  pdfViewerEnabled: false,
  webdriver: false,
  plugins: createFixedList(PluginArray, []),
  mimeTypes: createFixedList(MimeTypeArray, []),
};

for (const [name, value] of Object.entries(ANSWERS))
  Object.defineProperty(Navigator.prototype, name, { get: () => value, configurable: true });
defineInterface(Navigator);

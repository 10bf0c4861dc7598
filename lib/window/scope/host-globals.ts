// What a window takes from the JavaScript and the Node that it runs in.

import { Blob, File } from 'node:buffer';
import { expose } from '../interfaces';

/** Libraries read these from a window, as in `new window.Promise`, where a browser has them too. */
const INHERITED = [
  'AggregateError',
  'Array',
  'ArrayBuffer',
  'Atomics',
  'BigInt',
  'BigInt64Array',
  'BigUint64Array',
  'Boolean',
  'DataView',
  'Date',
  'Error',
  'EvalError',
  'FinalizationRegistry',
  'Float32Array',
  'Float64Array',
  'Function',
  'Infinity',
  'Int16Array',
  'Int32Array',
  'Int8Array',
  'Intl',
  'JSON',
  'Map',
  'Math',
  'NaN',
  'Number',
  'Object',
  'Promise',
  'Proxy',
  'RangeError',
  'ReferenceError',
  'Reflect',
  'RegExp',
  'Set',
  'SharedArrayBuffer',
  'String',
  'Symbol',
  'SyntaxError',
  'TypeError',
  'URIError',
  'Uint16Array',
  'Uint32Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'WeakMap',
  'WeakRef',
  'WeakSet',
  'WebAssembly',
  'decodeURI',
  'decodeURIComponent',
  'encodeURI',
  'encodeURIComponent',
  'escape',
  'isFinite',
  'isNaN',
  'parseFloat',
  'parseInt',
  'unescape',
  'ByteLengthQueuingStrategy',
  'CompressionStream',
  'CountQueuingStrategy',
  'Crypto',
  'CryptoKey',
  'DecompressionStream',
  'Headers',
  'MessagePort',
  'Performance',
  'PerformanceEntry',
  'PerformanceMark',
  'PerformanceMeasure',
  'PerformanceObserver',
  'ReadableStream',
  'Request',
  'Response',
  'SubtleCrypto',
  'TextDecoder',
  'TextDecoderStream',
  'TextEncoder',
  'TextEncoderStream',
  'TransformStream',
  'WritableStream',
  'atob',
  'btoa',
  'console',
  'crypto',
  'fetch',
  'structuredClone',
] as const;

/** Each window has these as its own, as it has the DOM's interfaces. */
const OWN = ['AbortController', 'AbortSignal', 'DOMException', 'URL', 'URLSearchParams'] as const;

export type HostGlobalName =
  | (typeof INHERITED | typeof OWN)[number]
  | ('Blob' | 'File' | 'BroadcastChannel' | 'MessageChannel');

/**
 * Each read goes to the global object. So a fake `Date` or a mocked `fetch` shows through, and the
 * globals that Node loads on first use stay unloaded.
 */
export function inheritHostGlobals(prototype: object): void {
  // It is inherited, so that copying a window's own properties does not replace the real one.
  Object.defineProperty(prototype, 'globalThis', {
    get(this: object) {
      return this;
    },
    configurable: true,
  });
  for (const name of INHERITED) {
    Object.defineProperty(prototype, name, {
      get: () => (Object.hasOwn(globalThis, name) ? Reflect.get(globalThis, name) : undefined),
      set(this: object, value: unknown) {
        expose(this, name, value);
      },
      configurable: true,
    });
  }
}

export function hostInterfaces(): [name: string, value: unknown][] {
  return [
    ...OWN.map((name): [string, unknown] => [name, globalThis[name]]),
    ['Blob', Blob],
    ['File', File],
  ];
}

/** Kept from before the first window, whose own FormData may take its place as a global. */
const formDataProperty = Object.getOwnPropertyDescriptor(globalThis, 'FormData');

/** No module of Node exports this class. */
export function nodeFormData(): unknown {
  const current = Object.getOwnPropertyDescriptor(globalThis, 'FormData');
  const value: unknown = formDataProperty?.value ?? formDataProperty?.get?.call(globalThis);
  // Node's getter also stores its value in the global.
  if (current) Object.defineProperty(globalThis, 'FormData', current);
  if (value === undefined) throw new Error("A window's FormData needs Node's global FormData.");
  return value;
}

/**
 * Where the window shares a realm with Node, these stay Node's. Its own code, and many packages, call
 * `unref` on what `setTimeout` returns, and their channels must outlive the window.
 */
export const KEPT_FROM_NODE: readonly string[] = [
  'BroadcastChannel',
  'MessageChannel',
  'clearInterval',
  'clearTimeout',
  'performance',
  'queueMicrotask',
  'setInterval',
  'setTimeout',
];

/** The methods that a window inherits. As globals they are called with no receiver. */
export const TARGET_METHODS = ['addEventListener', 'dispatchEvent', 'removeEventListener'] as const;

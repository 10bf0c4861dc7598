// Assertions look into an object's symbol keys too, and so find a node's store. These members tell
// them to go no further.

import { NodeStore } from '../../dom/node-store';
import { expose } from '../../window/interfaces';

export function hideStoresFromAssertions(): void {
  // To word a failed `expect(a).toBe(b)`, Jest walks all that the two nodes refer to, and writes to
  // it, which throws once it reaches the window. The walk stops at an asymmetric matcher.
  expose(NodeStore.prototype, 'asymmetricMatch', function (this: NodeStore, other: unknown) {
    return this === other;
  });
  // A message or a snapshot that has a document in it would otherwise list the store's bytes.
  expose(NodeStore.prototype, 'toJSON', () => '[internal]');
}

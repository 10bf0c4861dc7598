// The files that a program has given to a file input.

import type { Node } from '../../dom/node';
import { illegalConstructor } from '../../webidl/exceptions';
import { createFixedList, defineFixedList } from '../../webidl/fixed-list';
import type { HostInstance } from '../../webidl/host-types';

export interface FileList {
  readonly length: number;
  item(index: number): HostInstance<'File'> | null;
  [index: number]: HostInstance<'File'>;
  [Symbol.iterator](): ArrayIterator<HostInstance<'File'>>;
}

export class FileList {
  constructor() {
    illegalConstructor();
  }
}

defineFixedList(FileList);

export const selectedFiles: WeakMap<Node, FileList> = new WeakMap();

// https://html.spec.whatwg.org/#concept-input-type-file-selected
export function filesOf(input: Node): FileList {
  if (!selectedFiles.has(input)) selectedFiles.set(input, createFixedList(FileList, []));
  return selectedFiles.get(input)!;
}

// What `src/bindings/input.rs` takes and tells.

import { native } from './binding';
import type { Binding } from './generated/binding';

export type { Bytes, EncodingHints } from './generated/binding';

export const encodingCalls: Pick<Binding, 'isEncodingLabel' | 'encodeQuery' | 'sniffEncoding'> =
  native;

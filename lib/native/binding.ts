import { loadBinary } from '../loader/binary';
import type { Binding } from './generated/binding';

/** The calls of `src/bindings/`. The loader has checked that the binary is of this release. */
export const native: Binding = loadBinary() as Binding;

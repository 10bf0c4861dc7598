import { native } from './binding';

/** The calls of `src/bindings/transfer.rs`. */
interface TransferCalls {
  /** Differs between releases, and between builds whose stores differ. */
  buildId(): string;
  checksum(buffers: ArrayBuffer[]): string;
  /** Makes a document's store ready for use here, or tells what is wrong with it. */
  admitStore(store: ArrayBuffer): string | null;
}

export const transferCalls = native as unknown as TransferCalls;

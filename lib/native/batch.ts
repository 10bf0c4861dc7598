// The calls of `src/bindings/batch.rs`.

import { native } from './binding';
import type { BatchSettings as PackedSettings, Binding } from './generated/binding';
import type { Limits } from './limits';

export type { BatchJob, BatchRun } from './generated/binding';

export type BatchSettings = Omit<PackedSettings, 'limits'> & { limits: Limits };

export const batchCalls: Pick<Binding, 'BatchJob' | 'BatchRun'> = native;

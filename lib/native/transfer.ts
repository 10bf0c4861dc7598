import { native } from './binding';
import type { Binding } from './generated/binding';

export const transferCalls: Pick<Binding, 'buildId' | 'checksum' | 'validateStore'> = native;

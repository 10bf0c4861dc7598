// The entry `fleetdom/worker`.

export type { DocumentMessage } from './message';
export { receiveDocument, transferDocument, type DocumentTransfer } from './transfer';

export { DataTransfer, DataTransferItem, DataTransferItemList } from './data-transfer';
export { bindFileReader, FileReader } from './file-reader';

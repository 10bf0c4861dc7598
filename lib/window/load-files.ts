import type * as Files from './files';

let files: typeof Files | undefined;

/** FileReader and DataTransfer. */
export function loadFiles(): typeof Files {
  return (files ??= require('./files') as typeof Files);
}

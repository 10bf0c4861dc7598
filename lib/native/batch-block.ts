// What a batch's threads give back: blocks of finished records, and the position after each.

/** A position between two documents. It is plain JSON; only the engine reads its fields. */
export interface Position {
  /** How many expanded inputs are done. */
  readonly input: number;
  /** How many records of the next one are done, if that is an archive. */
  readonly record: number;
  /** Of the names of those inputs, in order, and of the archive's name and size. */
  readonly digest: string;
}

/** The records of some whole documents. The counts are of this block alone. */
export interface Block {
  /**
   * UTF-8 lines, each `{"source":…,"url":…,"data":…}` or `{"source":…,"url":…,"error":{…}}` and a
   * line feed. Only an archive's records have `url`, and `data` may be followed by `warnings`. It
   * may be empty.
   */
  readonly ndjson: Buffer;
  /** Expanded inputs that were finished, as `listInputs` counts them. */
  readonly inputs: number;
  /** Documents, failed ones included. */
  readonly documents: number;
  /** Lines, errors included. With `each`, a document has any number. */
  readonly records: number;
  readonly errors: number;
  /** Responses in archives that were no pages, and gave no line. */
  readonly skipped: number;
  /** Documents that gave their data with warnings. */
  readonly recovered: number;
  /** Bytes as stored. They add up to the sizes of `listInputs`; a resume counts what it passes. */
  readonly bytesRead: number;
  /** Where a later run goes on once this block is safely written. */
  readonly position: Position;
}

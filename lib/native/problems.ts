// Reads the logs that src/html/errors/log.rs writes.

import type { ParseProblem } from './errors';
import { HAS_DETAIL, PROBLEMS } from './generated/problems';

/** By number: a code, and a message with `{}` where its subject goes. */
export type Descriptions = readonly (readonly string[])[];

export function fillMessage(message: string, subject: string): string {
  return message.replace('{}', () => subject);
}

export class LogReader {
  private readonly bytes: Uint8Array;
  private readonly descriptions: Descriptions;
  private at = 0;
  private line = 0;
  private offset = 0;

  constructor(bytes: Uint8Array, descriptions: Descriptions = PROBLEMS) {
    this.bytes = bytes;
    this.descriptions = descriptions;
  }

  next(): ParseProblem | null {
    if (this.at >= this.bytes.length) return null;
    const head = this.bytes[this.at++];
    const [code, message] = this.descriptions[head & ~HAS_DETAIL];
    const line = (this.line += this.number());
    const column = this.number();
    const offset = (this.offset += this.number());
    const problem = {
      code,
      message,
      startLine: line,
      startCol: column,
      startOffset: offset,
      endLine: line,
      endCol: column,
      endOffset: offset,
    };
    if (head & HAS_DETAIL) {
      problem.endLine += this.number();
      problem.endCol = this.number();
      problem.endOffset += this.number();
      problem.message = fillMessage(message, this.text());
    }
    return problem;
  }

  private number(): number {
    let number = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.bytes[this.at++];
      number += (byte & 0x7f) * scale;
      if ((byte & 0x80) === 0) return number;
    }
  }

  private text(): string {
    const length = this.number();
    const { buffer, byteOffset } = this.bytes;
    this.at += length;
    return Buffer.from(buffer, byteOffset + this.at - length, length).toString();
  }
}

/** Calls `onError` with the errors of the tokenizer and of tree construction, in source order. */
export function reportProblems(
  onError: (error: ParseProblem) => void,
  tokenLog: Uint8Array,
  treeLog: Uint8Array = new Uint8Array(0),
): void {
  const tokens = new LogReader(tokenLog);
  const tree = new LogReader(treeLog);
  let inToken = tokens.next();
  let inTree = tree.next();
  for (;;) {
    if (inToken !== null && (inTree === null || inToken.startOffset <= inTree.startOffset)) {
      onError(inToken);
      inToken = tokens.next();
    } else if (inTree !== null) {
      onError(inTree);
      inTree = tree.next();
    } else return;
  }
}

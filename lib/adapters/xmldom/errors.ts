import { freeze } from './conventions';

/** The first 25 after `Error` are in the order of their codes. */
const NAMES = [
  'Error',
  'IndexSizeError',
  'DomstringSizeError',
  'HierarchyRequestError',
  'WrongDocumentError',
  'InvalidCharacterError',
  'NoDataAllowedError',
  'NoModificationAllowedError',
  'NotFoundError',
  'NotSupportedError',
  'InUseAttributeError',
  'InvalidStateError',
  'SyntaxError',
  'InvalidModificationError',
  'NamespaceError',
  'InvalidAccessError',
  'ValidationError',
  'TypeMismatchError',
  'SecurityError',
  'NetworkError',
  'AbortError',
  'URLMismatchError',
  'QuotaExceededError',
  'TimeoutError',
  'InvalidNodeTypeError',
  'DataCloneError',
  'EncodingError',
  'NotReadableError',
  'UnknownError',
  'ConstraintError',
  'DataError',
  'TransactionInactiveError',
  'ReadOnlyError',
  'VersionError',
  'OperationError',
  'NotAllowedError',
  'OptOutError',
] as const;

export type DOMExceptionName = (typeof NAMES)[number];
export const DOMExceptionName: { readonly [Name in DOMExceptionName]: Name } = freeze(
  Object.fromEntries(NAMES.map((name) => [name, name])) as typeof DOMExceptionName,
);

export const ExceptionCode = {
  INDEX_SIZE_ERR: 1,
  DOMSTRING_SIZE_ERR: 2,
  HIERARCHY_REQUEST_ERR: 3,
  WRONG_DOCUMENT_ERR: 4,
  INVALID_CHARACTER_ERR: 5,
  NO_DATA_ALLOWED_ERR: 6,
  NO_MODIFICATION_ALLOWED_ERR: 7,
  NOT_FOUND_ERR: 8,
  NOT_SUPPORTED_ERR: 9,
  INUSE_ATTRIBUTE_ERR: 10,
  INVALID_STATE_ERR: 11,
  SYNTAX_ERR: 12,
  INVALID_MODIFICATION_ERR: 13,
  NAMESPACE_ERR: 14,
  INVALID_ACCESS_ERR: 15,
  VALIDATION_ERR: 16,
  TYPE_MISMATCH_ERR: 17,
  SECURITY_ERR: 18,
  NETWORK_ERR: 19,
  ABORT_ERR: 20,
  URL_MISMATCH_ERR: 21,
  QUOTA_EXCEEDED_ERR: 22,
  TIMEOUT_ERR: 23,
  INVALID_NODE_TYPE_ERR: 24,
  DATA_CLONE_ERR: 25,
} as const;
export type ExceptionCode = (typeof ExceptionCode)[keyof typeof ExceptionCode];

const NAME_OF_CODE = new Map<unknown, string>(
  Object.values(ExceptionCode).map((code) => [code, NAMES[code]]),
);
const CODE_OF_NAME = new Map(Array.from(NAME_OF_CODE, ([code, name]) => [name, code]));

/** The arguments are a code and a message, or a message and a name. A name ends in `Error`. */
function nameAndMessage(first: unknown, second: unknown): { name: string; message: unknown } {
  const name = NAME_OF_CODE.get(first);
  if (name !== undefined) return { name, message: second || '' };
  return { name: `${second}`.endsWith('Error') ? `${second}` : 'Error', message: first };
}

const ErrorWithCodes: (new (message?: string) => Error) & typeof ExceptionCode = Object.assign(
  class extends Error {},
  ExceptionCode,
);

export class DOMException extends ErrorWithCodes {
  constructor(message?: string, name?: string);
  constructor(code?: ExceptionCode, message?: string);
  constructor(first?: string | ExceptionCode, second?: string) {
    super();
    Object.assign(this, nameAndMessage(first, second));
    // The stack starts with the name and the message, which were not known above.
    Error.captureStackTrace(this, DOMException);
  }

  get code(): ExceptionCode | 0 {
    return (CODE_OF_NAME.get(this.name) ?? 0) as ExceptionCode | 0;
  }
}

/** What a message of xmldom 0.8 starts with, by its code. */
const LEGACY_TITLES: Partial<Record<ExceptionCode, string>> = {
  [ExceptionCode.HIERARCHY_REQUEST_ERR]: 'Hierarchy request error',
  [ExceptionCode.INVALID_CHARACTER_ERR]: 'Invalid character',
  [ExceptionCode.NOT_FOUND_ERR]: 'Not found',
  [ExceptionCode.INUSE_ATTRIBUTE_ERR]: 'Attribute in use',
  [ExceptionCode.INVALID_STATE_ERR]: 'Invalid state',
};

/** An exception in the form of xmldom 0.9, or in that of 0.8, which has a code and no name. */
export function domException(code: ExceptionCode, message: string, isLegacy = false): DOMException {
  if (!isLegacy) return new DOMException(code, message);
  const text = [LEGACY_TITLES[code], message].filter(Boolean).join(': ');
  return Object.defineProperty(new DOMException(text), 'code', { value: code, enumerable: true });
}

/** Where a parser is. Both numbers count from 1. */
export interface Locator {
  lineNumber?: number;
  columnNumber?: number;
  /** With the rules of xmldom 0.8, it names the document in messages and is its `documentURI`. */
  systemId?: string;
}

/** Ends a parse. */
export class ParseError extends Error {
  declare readonly locator?: Locator;
  declare readonly cause?: Error;

  constructor(message: string, locator?: Locator, cause?: Error) {
    super(message);
    this.locator = locator;
    this.cause = cause;
  }
}

Object.defineProperty(ParseError.prototype, 'name', { value: 'ParseError', enumerable: true });

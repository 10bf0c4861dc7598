type ExceptionName =
  | 'HierarchyRequestError'
  | 'IndexSizeError'
  | 'InUseAttributeError'
  | 'InvalidCharacterError'
  | 'InvalidNodeTypeError'
  | 'InvalidStateError'
  | 'NamespaceError'
  | 'NoModificationAllowedError'
  | 'NotAllowedError'
  | 'NotFoundError'
  | 'NotSupportedError'
  | 'SecurityError'
  | 'SyntaxError'
  | 'WrongDocumentError';

export function domException(name: ExceptionName, message: string): DOMException {
  return new DOMException(message, name);
}

export function illegalConstructor(): never {
  throw new TypeError('Illegal constructor');
}

/** For a `this` of another interface, or one that only looks like a platform object. */
export function illegalInvocation(): never {
  throw new TypeError('Illegal invocation');
}

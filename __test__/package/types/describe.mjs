// Prints a type so that one of ours and its twin in lib.dom.d.ts give the same text.

import ts from 'typescript';

const { TypeFlags, SymbolFlags, SignatureKind } = ts;

const FROM_NODE = ['AbortSignal', 'MessagePort', 'URL'];

export function describer({ checker, ours }) {
  /** An interface that we lack reads as its nearest base that we have, or else as `unknown`. */
  function nameOf(type) {
    const { name, declarations } = type.symbol;
    const isDOM = declarations[0].getSourceFile().fileName.endsWith('lib.dom.d.ts');
    if (!isDOM || ours.has(name) || FROM_NODE.includes(name)) return name;
    const [base] = checker.getBaseTypes(type.target ?? type) ?? [];
    return base ? nameOf(base) : 'unknown';
  }

  function union(type, isOptional) {
    const parts = (type.isUnion() ? type.types : [type])
      .filter(({ flags }) => !(isOptional && flags & TypeFlags.Undefined))
      .map((part) => single(part));
    return parts.includes('unknown') ? 'unknown' : [...new Set(parts)].sort().join(' | ');
  }

  function single(type) {
    const { flags, symbol } = type;
    if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return 'unknown';
    if (flags & TypeFlags.Index) return `keyof ${union(type.type)}`;
    if (flags & TypeFlags.IndexedAccess)
      return `${union(type.objectType)}[${union(type.indexType)}]`;
    // lib.dom.d.ts has `TNode` where we have `T`.
    if (flags & TypeFlags.TypeParameter) return symbol.name[0];
    // Our Window has the interfaces itself, where lib.dom.d.ts adds `typeof globalThis`.
    if (type.isIntersection())
      return type.types
        .filter((part) => part.symbol?.name !== 'globalThis')
        .map(single)
        .join(' & ');
    if (!(flags & TypeFlags.Object)) return checker.typeToString(type);
    if (checker.isTupleType(type))
      return `[${checker.getTypeArguments(type).map((item) => union(item))}]`;
    if (symbol?.flags & (SymbolFlags.Interface | SymbolFlags.Class)) {
      const name = nameOf(type);
      const count = name === symbol.name ? (type.target?.typeParameters?.length ?? 0) : 0;
      const args = count > 0 ? checker.getTypeArguments(type).slice(0, count) : [];
      const text = args.map((argument) => union(argument));
      if (ours.has(symbol.name) || type.getCallSignatures().length === 0)
        return count > 0 ? `${name}<${text}>` : name;
    }
    const members = type.getProperties().map((one) => `${one.name}: ${member(one)}`);
    return [...signatures(type, SignatureKind.Call), ...members].join('\n');
  }

  function parameter(symbol) {
    const node = symbol.valueDeclaration;
    const isOptional = checker.isOptionalParameter(node);
    const mark = node.dotDotDotToken ? '...' : isOptional ? '?' : '';
    return mark + union(checker.getTypeOfSymbol(symbol), isOptional);
  }

  function signatures(type, kind) {
    return checker.getSignaturesOfType(type, kind).map((signature) => {
      const generics = signature.typeParameters?.map((one) => {
        const { constraint, default: fallback } = one.symbol.declarations[0];
        const bound = constraint && checker.getTypeFromTypeNode(constraint);
        const text =
          constraint && ts.isTypeOperatorNode(constraint)
            ? `keyof ${union(checker.getTypeFromTypeNode(constraint.type))}`
            : bound && union(bound);
        return `${text ?? 'unknown'}=${fallback ? union(checker.getTypeFromTypeNode(fallback)) : 'unknown'}`;
      });
      const self = signature.thisParameter && checker.getTypeOfSymbol(signature.thisParameter);
      const args = [
        ...(self ? [`this ${union(self)}`] : []),
        ...signature.parameters.map(parameter),
      ];
      const guard = checker.getTypePredicateOfSignature(signature);
      const result = guard ? `is ${union(guard.type)}` : union(signature.getReturnType());
      return `<${generics ?? ''}>(${args.join(', ')}) => ${result}`;
    });
  }

  function member(symbol) {
    const isOptional = Boolean(symbol.flags & SymbolFlags.Optional);
    const read = union(checker.getTypeOfSymbol(symbol), isOptional);
    if (isOptional) return `?${read}`;
    const { declarations = [] } = symbol;
    const setter = declarations.find(ts.isSetAccessor);
    const isReadonly =
      ts.getCheckFlags(symbol) & ts.CheckFlags.Mapped
        ? ts.getCheckFlags(symbol) & ts.CheckFlags.Readonly
        : declarations.some(
            (node) =>
              ts.isGetAccessor(node) ||
              (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const &&
                ts.isVariableDeclaration(node)) ||
              ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly,
          );
    if (!setter) return isReadonly ? `readonly ${read}` : read;
    const written = union(checker.getTypeAtLocation(setter.parameters[0]));
    return written === read ? read : `${read}, set ${written}`;
  }

  /** What is not a named member: calls, constructors, indexes, and the body of an alias. */
  function shape(type) {
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return union(type);
    return [
      ...signatures(type, SignatureKind.Call),
      ...signatures(type, SignatureKind.Construct),
      ...checker
        .getIndexInfosOfType(type)
        .map((info) => `[${union(info.keyType)}]: ${union(info.type)}`)
        .sort(),
    ].join('\n');
  }

  return { member, shape };
}

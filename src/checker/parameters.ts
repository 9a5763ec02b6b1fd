import ts from 'typescript';
import type { Member } from './callables';
import type { Contract } from './contracts';
import { contains, mentionsAny, typeParameterNames, valueParameters } from './syntax';
import { constituents, isAny } from './types';

/** A parameter that cannot take something that its contract lets callers pass. */
export interface StricterParameter {
  parameter: ts.ParameterDeclaration;
  accepted: ts.Type;
  allowed: ts.Type;
  /** The part of `allowed` that is not accepted. */
  witness: ts.Type;
  /** A member that the parameter's type demands and the witness lacks. */
  lacks: string | undefined;
}

/** A method's own type parameters and `this` differ between two declarations even when they mean the same. */
function isRelative(parameter: ts.ParameterDeclaration): boolean {
  const { type, parent } = parameter;
  return !!type && (mentionsAny(type, typeParameterNames(parent)) || contains(type, ts.isThisTypeNode));
}

function elementType(program: ts.Program, type: ts.Type): ts.Type | undefined {
  return program.getTypeChecker().isArrayType(type) ? type.getNumberIndexType() : undefined;
}

interface Promised {
  declaration: ts.ParameterDeclaration;
  type: ts.Type | undefined;
}

function promisedParameters(program: ts.Program, { fn }: Member, contract: Contract): Promised[] {
  const checker = program.getTypeChecker();
  if (ts.isSetAccessorDeclaration(fn)) {
    const [declaration] = contract.declarations.find(ts.isSetAccessorDeclaration)?.parameters ?? [];
    const isGeneric = declaration && typeParameterNames(declaration.parent.parent).length > 0;
    return declaration && !isGeneric ? [{ declaration, type: checker.getTypeAtLocation(declaration) }] : [];
  }
  const [signature, overload] = checker.getTypeOfSymbol(contract.property).getNonNullableType().getCallSignatures();
  if (!signature || overload) return [];
  return signature.parameters.flatMap((symbol) => {
    const declaration = symbol.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration)) return [];
    const type = checker.getTypeOfSymbol(symbol);
    return { declaration, type: declaration.dotDotDotToken ? elementType(program, type) : type };
  });
}

function compare(
  program: ts.Program,
  parameter: ts.ParameterDeclaration,
  { declaration, type: allowed }: Promised,
): StricterParameter | undefined {
  if (!parameter.type || !allowed || isAny(allowed) || isRelative(parameter) || isRelative(declaration))
    return undefined;
  const checker = program.getTypeChecker();
  const written = checker.getTypeFromTypeNode(parameter.type);
  const accepted = parameter.dotDotDotToken ? elementType(program, written) : written;
  if (!accepted) return undefined;
  const takesUndefined = parameter.initializer ?? parameter.questionToken ?? parameter.dotDotDotToken;
  // A default value in a base class makes the parameter optional without showing in its type.
  const offered = [...constituents(allowed), ...(declaration.initializer ? [checker.getUndefinedType()] : [])];
  const witness = offered.findLast(
    (part) => !(takesUndefined && part.flags & ts.TypeFlags.Undefined) && !checker.isTypeAssignableTo(part, accepted),
  );
  if (!witness) return undefined;
  const needed = witness.flags & ts.TypeFlags.Object && !accepted.isUnion() ? accepted.getProperties() : [];
  const lacks = needed.find(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !witness.getProperty(name));
  return { parameter, accepted, allowed, witness, lacks: lacks && /^[\w$]+$/.exec(lacks.name)?.[0] };
}

export function stricterParameters(program: ts.Program, member: Member, contract: Contract): StricterParameter[] {
  const promised = promisedParameters(program, member, contract);
  const rest = promised.find(({ declaration }) => declaration.dotDotDotToken);
  return valueParameters(member.fn).flatMap((parameter, index) => {
    const counterpart = promised[index] ?? rest;
    return (counterpart && compare(program, parameter, counterpart)) ?? [];
  });
}

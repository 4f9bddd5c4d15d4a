import type TS from "typescript";
import { builtinNameOf, typeArgumentsOf } from "../types/builtins.js";
import { unionMembers } from "../types/markers.js";
import { membersFor } from "./fit.js";
import { keyOfName, listsOf, objectWith, spreadOver } from "./literals.js";
import { elementsIn, iteratedIn, memberIn, objectIn } from "./members.js";
import { callbackParameterSources, returnedSources } from "./results.js";
import {
  awaitedOf,
  declaredAs,
  later,
  listOf,
  pooled,
  type Declared,
  type Source,
  type Sources,
  type Trail,
} from "./source.js";
import { isUnforeseen } from "./unforeseen.js";
import { writesTo, type Selector, type Write } from "./writes.js";

// What a variable, parameter or property holds, where no annotation says so.

/** `new Map([...])` or `new Set([...])`, with its types inferred from what it starts with. */
function isInferredCollection({ context }: Trail, source: Declared): boolean {
  const { node } = source;
  const isInferred = context.ts.isNewExpression(node) && !node.typeArguments;
  return isInferred && /^(Map|Set)$/.test(builtinNameOf(context, source.type) ?? "");
}

function selectedIn(trail: Trail, whole: Sources, selector: Selector): Sources {
  if (typeof selector !== "string")
    return memberIn(
      trail,
      whole,
      typeof selector === "number" ? String(selector) : keyOfName(trail, selector),
    );
  const items = whole.flatMap((source) => iteratedIn(trail, source) ?? []);
  return selector === "item" || !whole[0] ? items : [listOf(whole[0].node, () => items)];
}

/** What a write of the kind "value" assigns. */
function assignedBy(trail: Trail, { values, selectors = [] }: Write): Sources {
  return selectors.reduce((whole, selector) => selectedIn(trail, whole, selector), trail.of(values[0]!));
}

/** A literal as it is after `name.push(value)` or `name.key = value`. A declared type stays what it is. */
function changedBy(trail: Trail, source: Source, write: Write): Sources {
  const { path, kind, values } = write;
  const [member, ...below] = path;
  if (!member && source.kind === "declared" && isInferredCollection(trail, source)) {
    const parameters = typeArgumentsOf(trail.context, source.type);
    return [
      {
        ...source,
        bindings: (parameter) =>
          values[parameters.indexOf(parameter)] && trail.of(values[parameters.indexOf(parameter)]!),
      },
    ];
  }
  const key = member && keyOfName(trail, member);
  const isLast = below.length === 0 && (kind === "value" || !member);
  const written = later(() => {
    if (!isLast)
      return memberIn(trail, [source], key).flatMap((inner) =>
        changedBy(trail, inner, { ...write, path: below }),
      );
    if (kind === "value") return assignedBy(trail, write);
    return listsOf(trail, values).flatMap((list) => list.flatMap(({ item }) => item()));
  });
  if (source.kind === "object" && member) return [spreadOver(source, objectWith(source.node, key, written))];
  return source.kind === "list" && key !== "length" ? [listOf(source.node, written)] : [];
}

function withWrites(trail: Trail, declaration: TS.NamedDeclaration, initial: Sources): Sources {
  const { ts } = trail.context;
  // An initializer declares a field as an annotation would, so only what is put inside it counts.
  const isFixed = ts.isPropertyDeclaration(declaration)
    ? declaration.initializer
    : ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  if (isFixed && initial.every((each) => each.kind === "declared" && !isInferredCollection(trail, each)))
    return initial;
  const writes = writesTo(trail.context, declaration);
  const replaces = ({ kind, path }: Write): boolean => kind === "value" && path.length === 0;
  const held = [
    ...initial,
    ...(isFixed ? [] : writes.filter(replaces)).flatMap((write) => assignedBy(trail, write)),
  ];
  const changes = writes.filter((write) => !replaces(write));
  return [...held, ...changes.flatMap((write) => held.flatMap((source) => changedBy(trail, source, write)))];
}

function loopSources(trail: Trail, loop: TS.ForOfStatement): Sources | undefined {
  const items = trail.behind(loop.expression)?.flatMap((source) => iteratedIn(trail, source) ?? []);
  return items && loop.awaitModifier ? awaitedOf(trail.context, items) : items;
}

/**
 * The checker narrows `const m: User | Guest = flag ? user : guest` by the merged type of its value, to `Guest`.
 * The members that it loses that way are the only sources that an annotated variable needs.
 */
function assignedMembers(trail: Trail, declaration: TS.VariableDeclaration): Sources | undefined {
  const { context } = trail;
  const { checker } = context;
  const type = checker.getTypeFromTypeNode(declaration.type!);
  const isNested = (member: TS.Type): boolean =>
    (member.flags & context.ts.TypeFlags.StructuredType) !== 0 &&
    unionMembers(type).some((other) => other !== member && checker.isTypeAssignableTo(member, other));
  if (!type.isUnion()) return undefined;
  const initial = declaration.initializer ? trail.of(declaration.initializer) : [];
  const unforeseen = initial.filter(isUnforeseen);
  if (!type.types.some(isNested)) return unforeseen.length > 0 ? unforeseen : undefined;
  const members = withWrites(trail, declaration, initial).flatMap((source) =>
    membersFor(trail, source, type),
  );
  return [
    ...[...new Set(members)].flatMap((member) => declaredAs(context, member, declaration.name)),
    ...unforeseen,
  ];
}

function variableSources(trail: Trail, declaration: TS.VariableDeclaration): Sources | undefined {
  const { ts } = trail.context;
  if (declaration.type) return assignedMembers(trail, declaration);
  if (ts.getJSDocType(declaration)) return undefined;
  const statement = declaration.parent.parent;
  if (ts.isForOfStatement(statement)) return loopSources(trail, statement);
  return withWrites(trail, declaration, declaration.initializer ? trail.of(declaration.initializer) : []);
}

/** `...rest` in a pattern holds what the other elements leave. */
function restSources(trail: Trail, whole: Sources, element: TS.BindingElement): Sources {
  const { ts } = trail.context;
  const others = (element.parent.elements as readonly TS.ArrayBindingElement[]).slice(0, -1);
  return whole.flatMap((source): Sources => {
    if (ts.isArrayBindingPattern(element.parent)) {
      const elements = elementsIn(trail, source) ?? [];
      const isFixed = elements.slice(0, others.length).every(({ arity }) => arity !== "rest");
      if (isFixed) return [{ kind: "list", node: element, elements: elements.slice(others.length) }];
      return [listOf(element, pooled(elements.map(({ item }) => item)))];
    }
    const object = objectIn(trail, source);
    const taken = (others as TS.BindingElement[]).map((each) =>
      keyOfName(trail, each.propertyName ?? each.name),
    );
    return object
      ? [{ ...object, fields: new Map([...object.fields].filter(([key]) => !taken.includes(key))) }]
      : [];
  });
}

function bindingSources(trail: Trail, element: TS.BindingElement): Sources | undefined {
  const { context } = trail;
  const { ts, checker } = context;
  const pattern = element.parent;
  const whole =
    trail.behindDeclaration(pattern.parent) ??
    declaredAs(context, checker.getTypeAtLocation(pattern), element.name);
  if (element.dotDotDotToken) return restSources(trail, whole, element);
  const key = ts.isArrayBindingPattern(pattern)
    ? String(pattern.elements.indexOf(element))
    : keyOfName(trail, element.propertyName ?? element.name);
  // Under an annotation, a default is converted to the annotated type.
  const fallback = element.initializer && !ts.walkUpBindingElementsAndPatterns(element).type;
  return withWrites(trail, element, [
    ...memberIn(trail, whole, key),
    ...(fallback ? trail.of(element.initializer) : []),
  ]);
}

function parameterSources(trail: Trail, parameter: TS.ParameterDeclaration): Sources | undefined {
  if (parameter.type || trail.context.ts.getJSDocType(parameter)) return undefined;
  return (
    callbackParameterSources(trail, parameter) ??
    (parameter.initializer && trail.behind(parameter.initializer))
  );
}

export function declarationSources(trail: Trail, declaration: TS.Declaration): Sources | undefined {
  const { ts } = trail.context;
  if (ts.isVariableDeclaration(declaration)) return variableSources(trail, declaration);
  if (ts.isBindingElement(declaration)) return bindingSources(trail, declaration);
  if (ts.isParameter(declaration)) return parameterSources(trail, declaration);
  if (ts.isGetAccessor(declaration)) return returnedSources(trail, declaration);
  if (ts.isExportAssignment(declaration)) return trail.behind(declaration.expression);
  if (!ts.isPropertyDeclaration(declaration) || declaration.type) return undefined;
  return withWrites(trail, declaration, declaration.initializer ? trail.of(declaration.initializer) : []);
}

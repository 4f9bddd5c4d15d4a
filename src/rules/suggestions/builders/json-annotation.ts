import ts from "typescript";
import { isJsonBuilder } from "../../../analysis/calls/annotation.js";
import type { Context } from "../../../analysis/context.js";
import { insert } from "../imports.js";
import { valuesPassedTo } from "./callers.js";
import type { Chain } from "./chain.js";
import type { Draft } from "./draft.js";
import { JSON_ARGUMENT, kindsBeyondJson, writeJsonValues } from "./element-types.js";
import { mayFailJsonCheck } from "./failing-checks.js";
import { addTypeParameter, constraintOf, retype, typeParameterFor } from "./signatures.js";

// call(method: string, ...params: any[])
// -> call<T extends any[]>(method: string, ...params: Variadic<T, typeof json>)

/** A constructor's type parameters are its class's, and every mention of the class would need the new one. */
function canBeGeneric(context: Context, list: ts.ParameterDeclaration): boolean {
  return (
    !!list.dotDotDotToken && (!ts.isConstructorDeclaration(list.parent) || !!constraintOf(context, list))
  );
}

function makeGeneric(draft: Draft, list: ts.ParameterDeclaration): string {
  const { name, constraint } = typeParameterFor(draft.context, list);
  // `invoke<number>("add", 1)` infers nothing and takes the default, which as `any[]` would be a build error.
  if (constraint) addTypeParameter(draft, list.parent, [name, constraint, `(${JSON_ARGUMENT})[]`], [list]);
  return name;
}

function passesChecks(context: Context, chain: Chain): boolean {
  return (
    kindsBeyondJson(context, chain).length === 0 &&
    !valuesPassedTo(context, chain).some((value) => mayFailJsonCheck(context, value))
  );
}

/** Annotates the chain's rest parameters. Its other lists take JSON values. */
export function writeJsonAnnotation(draft: Draft, chain: Chain): boolean {
  const { context } = draft;
  const rests = chain.filter((list) => canBeGeneric(context, list));
  const others = chain.filter((list) => !rests.includes(list));
  if (rests.length === 0 || !passesChecks(context, chain)) return false;
  if (others.length > 0 && !writeJsonValues(draft, chain, others)) return false;
  return rests.every((list) => {
    const names = draft.ownTypes(list, ["json", "Variadic"]);
    if (names) retype(draft, list, `${names.Variadic}<${makeGeneric(draft, list)}, typeof ${names.json}>`);
    return !!names;
  });
}

/** `Variadic<T>` is for MessagePack. On a builder that sends JSON, it becomes `Variadic<T, typeof json>`. */
export function writeJsonTarget(draft: Draft, chain: Chain): boolean {
  const { context } = draft;
  return (
    passesChecks(context, chain) &&
    chain.every((list) => {
      const { type } = list;
      const given = (type && ts.isTypeReferenceNode(type) && type.typeArguments) || [];
      const names =
        given.length === 1 && !isJsonBuilder(context, list.parent) && draft.ownTypes(list, ["json"]);
      if (names) draft.add(list.getSourceFile(), insert(given[0]!.end, `, typeof ${names.json}`));
      return !!names;
    })
  );
}

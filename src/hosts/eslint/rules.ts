import type { TSESLint } from "@typescript-eslint/utils";
import ts from "typescript";
import { contextOf } from "../../analysis/context.js";
import type { RuleDocs } from "../../rules/definition/rule.js";
import { rules as listed } from "../rule-list.js";

export type Rule = TSESLint.RuleModule<string, readonly unknown[], RuleDocs>;

export const rules = listed as unknown as Record<string, Rule>;

const completed = new WeakSet<ts.Program>();

/** The parser's native backend lacks a few of the checker's methods. Their stand-ins lead to no false report. */
export function completeNativeChecker(program: ts.Program): void {
  if (completed.has(program)) return;
  completed.add(program);
  const native = program.getTypeChecker();
  const standIns: Partial<ts.TypeChecker> = {
    symbolToString: ({ name, valueDeclaration }) =>
      ts.getNameOfDeclaration(valueDeclaration)?.getText() ?? name,
    isOptionalParameter: ({ questionToken, initializer }) => (questionToken ?? initializer) !== undefined,
    getNullableType: (type) => type,
    getTypeArgumentsForResolvedSignature: () => undefined,
    // It takes no negative flags, and `SymbolFlags.All` is -1.
    resolveName: (name, place, meaning, excludeGlobals) =>
      native.resolveName(name, place, meaning >>> 0, excludeGlobals),
  };
  const checker = Object.create(native, Object.getOwnPropertyDescriptors(standIns)) as ts.TypeChecker;
  Object.assign(contextOf(ts, program), { checker });
}

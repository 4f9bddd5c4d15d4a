import ts from "typescript";
import { contextOf } from "../../analysis/context.js";
import type { Finding, RuleInput } from "../../rules/definition/rule.js";
import { rules } from "../rule-list.js";

// The part of the ESLint plugin that imports "typescript": see ../compiler-bound.ts.

export { rules };

export function findingsOf(
  ruleName: string,
  program: ts.Program,
  { file, options, cwd }: Omit<RuleInput<object | undefined>, "context">,
): readonly Finding[] {
  const rule = rules[ruleName]!;
  const context = contextOf(ts, program);
  return rule.check({ context, file, cwd, options: { ...rule.options?.defaults, ...options } });
}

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

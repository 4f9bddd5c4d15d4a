import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { AnnotatedCallSite, DeclarationSite } from "../analysis/site.js";
import { skipWrappers } from "../analysis/syntax.js";
import { targetId, type Target, type Values } from "../model/plan.js";
import { fixedCountOf } from "../model/shape-queries.js";
import type { Edit, MakeOptional } from "./edits.js";
import { quote } from "./emit/code.js";
import { hoistChooser, hoistSupplier } from "./emit/declared-list.js";
import type { GeneratedModule } from "./emit/module.js";
import { staticListCode } from "./emit/value-list.js";

// The edits by which an annotated function comes by its values' types.

/** Named after its rest parameter, so that the two are in scope, and shadowed, together. */
export function hiddenName({ rt }: GeneratedModule, restName = ""): string {
  return `${rt}$${restName}`;
}

function hiddenArgumentCode(module: GeneratedModule, target: Target, values: readonly Values[]): string {
  const lists = values.map((part) =>
    part.kind === "forwarded" ? hiddenName(module, part.restName) : staticListCode(module, target, part),
  );
  if (lists.length === 1) return lists[0]!;
  const counts = values.map((part) => {
    if (part.kind === "forwarded") return `${part.restName}.length`;
    return fixedCountOf(part.alternatives) ?? -1;
  });
  return `${module.rt}.joinLists([${lists.join(", ")}], [${counts.join(", ")}])`;
}

/** Whether a function's body needs its values' types, or only those that a caller has passed. */
export type ListNeed = "always" | "if-passed";

//   function send(op, ...values) {}  ->  function send(op, $tv$values, ...values) { $tv.expectList($tv$values, ...); }
//   function hit(op, ...values) {}   ->  function hit(op, ...values) { const $tv$values = $tv.takeList(values, ...) || $tv_declared_1(values); }
export function declarationEdit(
  module: GeneratedModule,
  site: DeclarationSite,
  need: ListNeed | undefined,
): Edit {
  const { node, declared, target } = site;
  const hidden = hiddenName(module, site.restName);
  const check = (name: string, subject: string): string =>
    `${module.rt}.${name}(${subject}, ${quote(targetId(target))}, ${quote(site.name)})`;
  if (!declared)
    return { kind: "enter-function", node, parameter: hidden, guard: check("expectList", hidden) };
  const taken = check("takeList", site.restName ?? hidden);
  if (!site.restName) return { kind: "enter-function", node, guard: taken, restName: hidden };
  if (need !== "always") return { kind: "enter-function", node, guard: taken, constant: need && hidden };
  const leading = node.parameters.filter(({ name }) => name.getText() !== "this");
  const key = declared.keyPosition === undefined ? "" : `, ${leading[declared.keyPosition]!.name.getText()}`;
  const guard = `${taken} || ${hoistChooser(module, target, declared)}(${site.restName}${key})`;
  return { kind: "enter-function", node, guard, constant: hidden };
}

//   api.hit(7)     ->  $tv_supply_1(api, $tv_declared_2).hit(7)
//   callback(7)    ->  $tv_supply_3(callback, $tv_declared_2)(7)
//   table[op](7)   ->  $tv.methodsOf(table, $tv_declared_2, ...)[op](7)
//   super.hit(7)   ->  $tv.methodOf(super.hit, this, $tv_declared_2, ...)(7)
function onDemandEdits(ts: Compiler, module: GeneratedModule, site: AnnotatedCallSite): Edit[] {
  const { declared, target, position } = site;
  const choose = declared
    ? hoistChooser(module, target, declared)
    : `() => ${hiddenArgumentCode(module, target, site.values)}`;
  const keyPosition = declared?.keyPosition ?? -1;
  const wrap = (node: TS.Expression, callee: string, trailing: string): Edit[] => {
    const next = node.parent as MakeOptional["node"];
    // The wrapper ends an optional chain, so the rest of the chain must start a new one.
    const isCut = ts.isOptionalChain(next) && !next.questionDotToken;
    return [
      { kind: "wrap", node, callee, trailing },
      ...(isCut ? [{ kind: "make-optional", node: next } as const] : []),
    ];
  };
  const { expression } = site.node;
  const access = skipWrappers(ts, expression);
  const isProperty = ts.isPropertyAccessExpression(access);
  if (!isProperty && !ts.isElementAccessExpression(access))
    return wrap(expression, hoistSupplier(module, undefined, position, keyPosition), choose);
  const name = isProperty ? access.name : access.argumentExpression;
  const supply = `${choose}, ${position}, ${keyPosition}`;
  if (access.expression.kind === ts.SyntaxKind.SuperKeyword || ts.isPrivateIdentifier(name))
    return wrap(expression, `${module.rt}.methodOf`, `this, ${supply}`);
  if (!isProperty && !ts.isStringLiteralLike(name))
    return wrap(access.expression, `${module.rt}.methodsOf`, supply);
  return wrap(
    access.expression,
    hoistSupplier(module, (name as TS.Identifier).text, position, keyPosition),
    choose,
  );
}

//   send(7, hp)        ->  send(7, $tv_types_1(), hp)
//   send(...message)   ->  send(...$tv.insertList($tv_types_1(), 1, [...message]))
//   emit(anyKey, 5)    ->  emit(...$tv.insertChosen($tv_declared_1, 1, 0, [anyKey, 5]))
export function annotatedCallEdits(ts: Compiler, module: GeneratedModule, site: AnnotatedCallSite): Edit[] {
  const { node, position, target, declared, handover } = site;
  if (handover !== "always") return handover === "never" ? [] : onDemandEdits(ts, module, site);
  if (declared) {
    const leading = [hoistChooser(module, target, declared), `${position}`, `${declared.keyPosition}`];
    return [{ kind: "gather-arguments", node, callee: `${module.rt}.insertChosen`, leading }];
  }
  const code = hiddenArgumentCode(module, target, site.values);
  const args: readonly TS.Expression[] = node.arguments ?? [];
  if (args.slice(0, position).some(ts.isSpreadElement))
    return [
      { kind: "gather-arguments", node, callee: `${module.rt}.insertList`, leading: [code, `${position}`] },
    ];
  const omitted = Math.max(position - args.length, 0);
  return [
    {
      kind: "insert-argument",
      node,
      index: position - omitted,
      inserted: [...Array<string>(omitted).fill("void 0"), code],
    },
  ];
}

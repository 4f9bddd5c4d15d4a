import type TS from "typescript";
import type { Compiler } from "../analysis/context.js";
import type { AnnotatedCallSite, DeclarationSite } from "../analysis/site.js";
import { targetId, type Target, type Values } from "../model/plan.js";
import { fixedCountOf } from "../model/shape-queries.js";
import type { Edit, EnterFunction } from "./edits.js";
import { quote } from "../model/emit/code.js";
import { hoistChooser } from "../model/emit/declared-list.js";
import type { GeneratedModule } from "../model/emit/module.js";
import { staticListCode } from "../model/emit/value-list.js";

// The edits by which an annotated function comes by its values' types.

/** Named after its rest parameter, so that the two are in scope, and shadowed, together. */
export function hiddenName({ rt }: GeneratedModule, restName = ""): string {
  return `${rt}$${restName}`;
}

export function hiddenArgumentCode(
  module: GeneratedModule,
  target: Target,
  values: readonly Values[],
): string {
  const lists = values.map((part) => {
    if (part.kind !== "forwarded") return staticListCode(module, target, part);
    return target.kind === "json" ? `${module.rt}.uncheckedList` : hiddenName(module, part.restName);
  });
  if (lists.length === 1) return lists[0]!;
  const counts = values.map((part) => {
    if (part.kind === "forwarded") return `${part.restName}.length`;
    return fixedCountOf(part.alternatives) ?? -1;
  });
  return `${module.rt}.joinLists([${lists.join(", ")}], [${counts.join(", ")}])`;
}

/** Whether a function's body needs its values' types, or only those that a caller has passed. */
export type ListNeed = "always" | "if-passed";

/** The parameters that take arguments, which leaves out `this`. */
function runtimeParameters({ node }: DeclarationSite): TS.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => name.getText() !== "this");
}

//   function send(op, ...values) {}  ->  function send(op, $tv$values, ...values) {
//     $tv.isListFor($tv$values, ...) || ($tv$values = $tv.claimOffer($tv$values, ..., values), values = ..., $tv$values = ...);
//   }
function genericBuilderEdit(module: GeneratedModule, site: DeclarationSite): EnterFunction {
  const { rt } = module;
  const { node } = site;
  const hidden = hiddenName(module, site.restName);
  const rest = site.restName ?? `${rt}_rest`;
  const target = quote(targetId(site.target));
  const claim = `${hidden} = ${rt}.claimOffer(${hidden}, ${target}, ${quote(site.name)}, ${rest})`;
  return {
    kind: "enter-function",
    node,
    parameter: hidden,
    guard: `${rt}.isListFor(${hidden}, ${target}) || (${claim}, ${rest} = ${hidden}.values, ${hidden} = ${hidden}.list)`,
    restName: site.restName ? undefined : rest,
    // An offer ends with its call, which is before a generator's first step.
    eager: node.asteriskToken && {
      rest: `${rt}.restOf(arguments, ${runtimeParameters(site).length})`,
      unused: `${rt}_claimed`,
    },
  };
}

//   function hit(op, ...values) {}  ->  function hit(op, ...values) { const $tv$values = $tv.takeList(values, ...) || $tv_declared_1(values); }
export function declarationEdit(
  module: GeneratedModule,
  site: DeclarationSite,
  need: ListNeed | undefined,
): Edit {
  const { node, declared, target, restName } = site;
  if (!declared) return genericBuilderEdit(module, site);
  const hidden = hiddenName(module, restName);
  const taken = `${module.rt}.takeList(${restName ?? hidden}, ${quote(targetId(target))}, ${quote(site.name)})`;
  if (!restName) return { kind: "enter-function", node, guard: taken, restName: hidden };
  if (need !== "always") return { kind: "enter-function", node, guard: taken, constant: need && hidden };
  const { keyPosition } = declared;
  const key = keyPosition === undefined ? "" : `, ${runtimeParameters(site)[keyPosition]!.name.getText()}`;
  const guard = `${taken} || ${hoistChooser(module, target, declared)}(${restName}${key})`;
  return { kind: "enter-function", node, guard, constant: hidden };
}

//   send(7, hp)        ->  send(7, $tv_types_1(), hp)
//   send(...message)   ->  send(...$tv.insertList($tv_types_1(), 1, [...message]))
//   emit(anyKey, 5)    ->  emit(...$tv.insertChosen($tv_declared_1, 1, 0, [anyKey, 5]))
export function hiddenArgumentEdits(ts: Compiler, module: GeneratedModule, site: AnnotatedCallSite): Edit[] {
  const { node, position, target, declared } = site;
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

//   call("move", x)    ->  call(...$tv.checkArguments($tv_types_1(), 1, ["move", x]))
//   emit("move", x)    ->  emit(...$tv.checkChosen($tv_declared_1, 1, 0, ["move", x]))
/** For JSON, whose builders take no hidden argument: the call checks its values against it instead. */
export function checkedCallEdits(module: GeneratedModule, site: AnnotatedCallSite): Edit[] {
  const { node, position, target, declared, values } = site;
  const gather = (callee: string, ...leading: (string | number)[]): Edit[] => [
    { kind: "gather-arguments", node, callee: `${module.rt}.${callee}`, leading: leading.map(String) },
  ];
  if (declared)
    return gather(
      "checkChosen",
      hoistChooser(module, target, declared),
      position,
      declared.keyPosition ?? -1,
    );
  if (values.every(({ kind }) => kind === "forwarded")) return [];
  return gather("checkArguments", hiddenArgumentCode(module, target, values), position);
}
